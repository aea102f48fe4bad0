import type { OnProgress } from "../../dump/progress.ts";
import { openVerifiedImage } from "../../dump/read/verified_image.ts";
import { describeFinding } from "../../dump/read/verify.ts";
import {
  type Attributes,
  defaultAttributes,
  recordedAttributes,
} from "../../dump/restore/attributes.ts";
import { restoreAsFile } from "../../dump/restore/file.ts";
import { restoreAsSegment } from "../../dump/restore/sysv.ts";
import { hasCode, ShmError, usageError } from "../../error.ts";
import { parseNewName } from "../../memfile/refs.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import { FileSource } from "../../source/file_source.ts";
import { openRegular } from "../../source/gentle_open.ts";
import { hasFrameTable, openImage } from "../../source/image.ts";
import { packingOf } from "../../source/packing.ts";
import { EXIT } from "../exit.ts";
import { defineCommand, option, toggle, type Values } from "../flags/command.ts";
import { DIRECTORY, JSON_FLAG, TARGET } from "../flags/common.ts";
import { parseMode, parsePath } from "../flags/values.ts";
import { announceSegment, keyOption, printNewRef } from "../shared/new_segment.ts";
import { deferSignals } from "../signals.ts";
import { note } from "../terminal/output.ts";
import { startProgress } from "../terminal/progress.ts";

const flags = {
  key: keyOption("use this key instead of the recorded one"),
  private: toggle("use no key"),
  name: option(
    "NAME",
    parseNewName,
    "make a file with this name in /dev/shm; a dump of a memfd needs this",
  ),
  mode: option("MODE", parseMode, "use these permissions, in octal, instead of the recorded ones"),
  "same-id": toggle("also give it the recorded id, or fail; needs root"),
  manifest: option("FILE", parsePath, "check the image against this manifest", {
    complete: "file",
  }),
  raw: toggle("take any file, with no manifest and no check; private and 0600 by default"),
  ...JSON_FLAG,
  ...TARGET,
  ...DIRECTORY,
};
type Options = Values<typeof flags>;

async function restore(
  image: ByteSource,
  attributes: Attributes,
  flags: Options,
  showProgress: OnProgress,
): Promise<void> {
  using signals = deferSignals();
  const onProgress: OnProgress = (offset, size) => {
    showProgress(offset, size);
    return signals.check();
  };
  const chosenKey = flags.private ? 0 : flags.key;
  const name = flags.name ?? (chosenKey === undefined ? attributes.name : undefined);
  const wanted = {
    ...attributes,
    key: chosenKey ?? attributes.key,
    mode: flags.mode ?? attributes.mode,
  };
  if (name !== undefined) {
    const { ref, warnings } = await restoreAsFile(image, { ...wanted, name }, onProgress);
    for (const warning of warnings) note(warning);
    return printNewRef(null, ref, flags.json);
  }
  if (wanted.key === undefined) {
    throw usageError("Cannot restore what had no name: give it one with --name");
  }
  const { id, warnings } = await restoreAsSegment(image, wanted, onProgress).catch((error) => {
    if (!hasCode(error, "EEXIST")) throw error;
    throw new ShmError(error.kind, `${error.message} with --key, or none with --private`, error);
  });
  for (const warning of warnings) note(warning);
  announceSegment(id, flags.json);
}

/** A compressed dump that has lost its manifest is still read as its contents. */
function openUnchecked(path: string): ByteSource {
  using file = openRegular(path);
  const ours = hasFrameTable(file);
  const packing = !ours && packingOf(new FileSource(file));
  if (ours) note(`${path} is a compressed dump, and is restored unpacked`);
  else if (packing) note(`${path} looks packed (${packing.name}), and is restored as it is`);
  return openImage(path, ours ? "compressed" : "raw");
}

export default defineCommand({
  summary: "make a new segment or file from a dump, and print its ref",
  description: `It verifies the dump first, even if the image was unpacked or renamed. The new \
segment gets the recorded key, mode and page size. When root runs this, it gets the owner too.`,
  operands: { usage: "IMAGE", min: 1, max: 1, complete: ["file"] },
  flags,
  exclusive: [["key", "private", "name"], ["name", "same-id"], ["raw", "same-id"], [
    "raw",
    "manifest",
  ]],
  examples: [
    "shmscope dump 0 -o case && shmscope restore case/shm-0.bin --private",
    "shmscope cat 0 > copy && shmscope restore --raw copy --key 0xc0de --mode 0640",
  ],
  async run({ flags, operands }): Promise<number> {
    const path = operands[0]!;
    using progress = startProgress("restoring");
    if (flags.raw) {
      using image = openUnchecked(path);
      await restore(image, defaultAttributes(image), flags, progress.update);
      return EXIT.ok;
    }
    const verified = await openVerifiedImage(path, flags.manifest, progress.update);
    if ("fault" in verified) {
      note(`Cannot restore ${path}: ${describeFinding(verified.fault)}`);
      return EXIT.no;
    }
    using image = verified.image;
    if (verified.matched) note(`${verified.matched.image} matches ${verified.matched.manifest}`);
    for (const warning of verified.warnings) note(describeFinding(warning));
    const attributes = recordedAttributes(verified.manifest, flags["same-id"]);
    await restore(image, attributes, flags, progress.update);
    return EXIT.ok;
  },
});
