import { stemOf } from "../../dump/format/names.ts";
import { locate } from "../../dump/read/location.ts";
import { describeFinding, type Verdict, Verifier, verifyDump } from "../../dump/read/verify.ts";
import { tolerate } from "../../error.ts";
import { plural } from "../../format.ts";
import { splitPath } from "../../sys/directory.ts";
import { statPath } from "../../sys/file.ts";
import { EXIT } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { JSON_FLAG, LOOKING } from "../flags/common.ts";
import { green, red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { note, stdout } from "../terminal/output.ts";
import { startProgress } from "../terminal/progress.ts";
import { printOutcome } from "../views/collection.ts";

async function check(path: string): Promise<Verdict> {
  using progress = startProgress("verifying");
  // An image that is gone is something to report, as long as the rest of its dump is there.
  const status = tolerate(stemOf(splitPath(path).name) ? ["ENOENT"] : [], () => statPath(path));
  if (status?.type === "directory") return await new Verifier(path, progress.update).all();
  const findings = await verifyDump(locate(path), progress.update);
  if (findings.every(({ status }) => status === "missing")) statPath(path);
  return { findings, outcomes: [] };
}

export default defineCommand({
  summary: "check that dumps are whole and unaltered",
  description:
    `It exits with 1 unless every file matches its checksum, and a directory has all that \
"dump" was asked for. A dump made with --no-hash has no checksum.`,
  operands: { usage: "DIR|IMAGE", min: 1, max: 1, complete: ["file"] },
  flags: {
    quiet: toggle("print only the files that fail", { short: "q" }),
    ...JSON_FLAG,
    "no-attach": LOOKING["no-attach"],
  },
  exclusive: [["quiet", "json"]],
  examples: ["shmscope dump 0 -o case && shmscope verify case"],
  async run({ flags, operands }): Promise<number> {
    const { findings, outcomes } = await check(operands[0]!);
    const unproven = findings.filter(({ status }) => status !== "ok").length;
    if (flags.json) {
      stdout.jsonList({ ok: unproven === 0, requests: outcomes }, "files", findings);
    } else {
      for (const finding of findings.filter(({ status }) => !flags.quiet || status !== "ok")) {
        stdout.line((finding.status === "ok" ? green : red)(printable(describeFinding(finding))));
      }
      for (const outcome of outcomes) printOutcome(outcome, flags.quiet);
      if (unproven > 0) note(`Not verified: ${unproven} of ${plural(findings.length, "file")}`);
    }
    return unproven > 0 ? EXIT.no : EXIT.ok;
  },
});
