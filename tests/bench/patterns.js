import { assertEquals } from "@std/assert";
import { GiB, MiB } from "../support/sandbox.js";
import { compare, isChosen, printRow } from "./measure.js";
import { onTmpfs, scale } from "./setting.js";

const PATTERNS = {
  "cloud keys": String.raw`(?:AKIA|ASIA)[0-9A-Z]{16}`,
  emails: String.raw`[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}`,
  IPv4: String.raw`\b(?:[0-9]{1,3}\.){3}[0-9]{1,3}\b`,
  URLs: String.raw`https?://[A-Za-z0-9./?=_%&-]+`,
  base64: String.raw`[A-Za-z0-9+/]{40,}={0,2}`,
};
const PLANTED = " AKIAIOSFODNN7EXAMPLE ops@example.org 192.0.2.17 https://example.org/a?b=c " +
  "c2htc2NvcGUgbG9va3MgYXQgc2hhcmVkIG1lbW9yeSBvbiBMaW51eA==\n";
/** Far more than a processor can cache or learn the branches of. It is repeated to fill the size. */
const TILE = 32 * MiB;
const encoder = new TextEncoder();

function seeded() {
  let state = 1;
  return (bound) => (state = state * 48271 % 0x7fffffff) % bound;
}

function fillWith(tile, next) {
  for (let at = 0; at < tile.length;) at += encoder.encodeInto(next(), tile.subarray(at)).written;
}

const CORPORA = {
  /** Lines of words, numbers and punctuation, with something to find in one line of 500. */
  text(tile) {
    const below = seeded();
    const letters = "eeeeeetttttaaaaoooiiinnnssshhrrddllcumwfgypbvk";
    const spell = () => Array.from({ length: 1 + below(9) }, () => letters[below(letters.length)]);
    const words = Array.from({ length: 5000 }, () => spell().join(""));
    const forms = [
      (word) => `${word}.`,
      (word) => `${word},`,
      (word) => `${word}:`,
      (word) => word.toUpperCase(),
      (word) => `${word}=${below(100000)}`,
      () => `${below(100)}.${below(100)}`,
    ];
    const word = () => (forms[below(40)] ?? String)(words[below(1 + below(words.length))]);
    const line = () => `${Array.from({ length: 4 + below(16) }, word).join(" ")}\n`;
    fillWith(tile, () => below(500) === 0 ? PLANTED : line());
  },
  random(tile) {
    for (let at = 0; at < tile.length; at += 65536) {
      crypto.getRandomValues(tile.subarray(at, at + 65536));
    }
  },
  /** Runs of 1 KiB to 4 MiB. */
  letters(tile) {
    const below = seeded();
    fillWith(tile, () => `${"a".repeat(1024 << below(13))}${below(2) ? " " : "\n"}`);
  },
};

function writeCorpus(path, fill, size) {
  const tile = new Uint8Array(TILE);
  fill(tile);
  tile.set(encoder.encode(PLANTED), TILE - PLANTED.length);
  for (let at = 0; at < size; at += TILE) Deno.writeFileSync(path, tile, { append: true });
}

/** Both print every match, and both read the same file in memory. */
async function besideRipgrep(box, corpus) {
  await onTmpfs(box);
  const size = GiB * scale;
  writeCorpus(box.path("out/corpus"), CORPORA[corpus], size);
  const ratios = [];
  for (const [name, pattern] of Object.entries(PATTERNS)) {
    const work = `search -P, ${name}, ${size / MiB} MiB of ${corpus}`;
    if (!isChosen(work)) continue;
    const ours = ["shmscope", "search", "-P", pattern, "out/corpus"];
    const theirs = ["rg", "-abo", "--no-unicode", "--no-config", pattern, "out/corpus"];
    const counts = [[...ours, "--count"], [...theirs, "--count-matches"]];
    assertEquals((await box.exec(counts[0])).out, (await box.exec(counts[1])).out, name);
    const { ms, peers } = await compare(box, work, ours, { "rg -a": theirs });
    ratios.push(ms / peers[0]);
  }
  if (ratios.length < Object.keys(PATTERNS).length) return;
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  printRow({
    work: `search -P, ${corpus}, geometric mean`,
    beside: `${mean.toFixed(2)}x the time of rg -a`,
  });
}

/** Exit code 1 only says that the files differ. */
const piped = (command) => ["bash", "-o", "pipefail", "-c", `{ ${command} || [ $? = 1 ]; } | cat`];

export default {
  "patterns-text": (box) => besideRipgrep(box, "text"),
  "patterns-random": (box) => besideRipgrep(box, "random"),
  "patterns-letters": (box) => besideRipgrep(box, "letters"),
  async dense(box) {
    await onTmpfs(box);
    const ranges = 4e6 * scale;
    const bytes = new Uint8Array(16 * ranges).fill(0x2e);
    box.write("out/a", bytes);
    for (let at = 0; at < bytes.length; at += 16) bytes[at] = 0x78;
    box.write("out/b", bytes);
    const diff = "shmscope diff out/a out/b";
    const cmp = "cmp -l out/a out/b";
    const search = "shmscope search -P x out/b";
    const grep = "LC_ALL=C grep -abo x out/b";
    for (const command of [`${diff} | grep ^@@`, cmp, search, grep]) {
      assertEquals((await box.sh(`${command} | wc -l`)).out, `${ranges}\n`);
    }
    for (const json of ["", " --json"]) {
      await compare(box, `diff${json}, ${ranges} ranges, into a pipe`, piped(diff + json), {
        "cmp -l": piped(cmp),
      });
    }
    await compare(box, `search -P, ${ranges} matches, into a pipe`, piped(search), {
      "grep -abo": piped(grep),
    });
  },
};
