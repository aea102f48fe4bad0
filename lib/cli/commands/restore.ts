import { locate, readManifest } from "../../dump/location.ts";
import type { OnProgress } from "../../dump/raw_image.ts";
import { restoreDump } from "../../dump/restore.ts";
import { describeFinding, verifyDump } from "../../dump/verify.ts";
import { hasCode, ShmError } from "../../error.ts";
import { statSegment } from "../../sysv/table.ts";
import { EXIT } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { TARGET } from "../flags/common.ts";
import { announceSegment, keyOption } from "../new_segment.ts";
import { deferSignals } from "../signals.ts";
import { note } from "../terminal/output.ts";
import { startProgress } from "../terminal/progress.ts";

export default defineCommand({
  summary: "make a new segment from a dump, and print its id",
  description: "Verifies first. The segment gets the recorded key and mode and, for root, owner.",
  operands: { usage: "IMAGE", min: 1, max: 1, complete: ["file"] },
  flags: {
    key: keyOption("use this key instead of the recorded one"),
    private: toggle("use no key"),
    ...TARGET,
  },
  exclusive: [["key", "private"]],
  examples: ["shmscope dump 0 -o case && shmscope restore case/shm-0.bin --private"],
  async run({ flags, operands: [path] }): Promise<number> {
    const location = locate(path!);
    const manifest = readManifest(location);
    using progress = startProgress("restoring");
    const findings = (await verifyDump(location, progress.update)).filter(({ status }) =>
      status !== "ok"
    );
    const fault = findings.find(({ status }) => status !== "unhashed");
    if (fault) {
      note(`Cannot restore ${path}: ${describeFinding(fault)}`);
      return EXIT.no;
    }
    for (const finding of findings) note(describeFinding(finding));

    using signals = deferSignals();
    const onProgress: OnProgress = (offset, size) => {
      progress.update(offset, size);
      return signals.check();
    };
    const { uid, gid, key: recordedKey } = manifest.segment;
    const key = flags.private ? 0 : flags.key ?? Number(recordedKey);
    const id = await restoreDump(location.directory, manifest, key, onProgress).catch((error) => {
      if (!hasCode(error, "EEXIST")) throw error;
      throw new ShmError(error.kind, `${error.message} with --key, or none with --private`, error);
    });
    const now = statSegment(id);
    if (now.uid !== uid || now.gid !== gid) {
      note(`Segment ${id} is yours: only root may give it the recorded owner, ${uid}:${gid}`);
    }
    announceSegment(id);
    return EXIT.ok;
  },
});
