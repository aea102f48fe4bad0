// Draws docs/usage.svg from what `usage` prints on a terminal, beside real programs.

import { startPython } from "./support/python.js";
import { query, startPostgres } from "./support/postgres.js";
import { MiB, NOBODY, PROJECT, Sandbox } from "./support/sandbox.js";

const COLORS = { 31: "#ff7b72", 33: "#e3b341", 36: "#56d4dd" };
const [PLAIN, DIM] = ["#e6edf3", "#8b949e"];
const [COLUMN, LINE, MARGIN] = [8.4, 19, 16];
const EIGHTHS = " ▏▎▍▌▋▊▉█";

/** Each run of one style is placed by its column, and bars are drawn, so that no font can skew them. */
function drawLine(line, row) {
  const y = MARGIN + row * LINE;
  let [column, fill, bold, svg] = [0, PLAIN, false, ""];
  // deno-lint-ignore no-control-regex
  for (const [text, code] of line.matchAll(/\x1b\[(\d+)m|[▉-▏█]+| +|[^\x1b ▉-▏█]+/g)) {
    if (code) {
      bold = code === "1";
      fill = COLORS[code] ?? (code === "2" ? DIM : PLAIN);
      continue;
    }
    const x = (MARGIN + column * COLUMN).toFixed(1);
    column += text.length;
    if (EIGHTHS.indexOf(text[0]) > 0) {
      const cells = [...text].reduce((sum, block) => sum + EIGHTHS.indexOf(block) / 8, 0);
      svg += `<rect x="${x}" y="${y + 3}" width="${(cells * COLUMN).toFixed(1)}" height="${
        LINE - 5
      }" fill="${fill}"/>`;
    } else if (text.trim()) {
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      svg += `<text x="${x}" y="${y + 14}" fill="${fill}"${
        bold ? ' font-weight="bold"' : ""
      }>${escaped}</text>`;
    }
  }
  return svg;
}

await using box = new Sandbox();
await box.shOk(
  "mount -no remount,size=128M /dev/shm; head -c 84M /dev/zero >/dev/shm/psm_3fa9c1d2",
);
await startPostgres(box, NOBODY, "dynamic_shared_memory_type=posix");
await query(box, "create table t as select generate_series(1, 4000000)");
await startPython(
  box,
  `
    make("frames", 0, bytes(36 << 20)); os.unlink("/dev/shm/frames")
    os.write(os.memfd_create("cache"), bytes(24 << 20)); pause()`,
);
const orphan = await box.actor();
await orphan.fill(await orphan.hold({ size: 48 * MiB }), 0, 48 * MiB, 1);
await orphan.kill();

const { out } = await box.shOk(
  "script -qec 'stty cols 100; shmscope usage --color always' /dev/null",
);
const lines = ["$ shmscope usage", ...out.trimEnd().split("\r\n")];
const [width, height] = [100 * COLUMN + 2 * MARGIN, lines.length * LINE + 2 * MARGIN];
Deno.writeTextFileSync(
  `${PROJECT}/docs/usage.svg`,
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="monospace" font-size="14">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${lines.map(drawLine).join("\n")}
</svg>
`,
);
