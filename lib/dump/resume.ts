import { caught, ShmError, tolerate } from "../error.ts";
import type { Segment } from "../segment/survey.ts";
import { statPath } from "../sys/file.ts";
import { sha256Of } from "../sys/sha256.ts";
import { circumstances } from "./circumstances.ts";
import { pathIn, readListed, readMember } from "./location.ts";
import { type Manifest, MAX_MANIFEST_BYTES, parseManifest } from "./manifest.ts";
import { filesOf } from "./names.ts";
import { isSameSegment } from "./sysv.ts";

/** The dumps that earlier runs left in a directory. */
export class EarlierDumps {
  readonly #directory: string;
  readonly #listed: Map<string, string>;

  constructor(directory: string) {
    this.#directory = directory;
    this.#listed = readListed(directory);
  }

  /**
   * The manifest of this segment's finished dump, if the stem has one. Throws if it has anything
   * else. The image is measured, and not read.
   */
  async find(stem: string, segment: Segment): Promise<Manifest | undefined> {
    const name = filesOf(stem).manifest;
    const bytes = tolerate(["ENOENT"], () => readMember(this.#directory, name, MAX_MANIFEST_BYTES));
    if (!bytes) return undefined;
    const refusal = (why: string): ShmError =>
      new ShmError(
        "refused",
        `Cannot resume with ${pathIn(this.#directory, name)}: ${why}; choose another directory`,
      );
    const manifest = caught(() => parseManifest(bytes, name));
    if (manifest instanceof ShmError || this.#listed.get(name) !== await sha256Of(bytes)) {
      throw refusal("it is unfinished or altered");
    }
    const sameBoot = manifest.host.bootId === circumstances().host.bootId;
    if (!sameBoot || !isSameSegment(manifest.segment, segment)) {
      throw refusal("it is of another segment, or this one's owner or mode has been set since");
    }
    const image = tolerate(
      ["ENOENT"],
      () => statPath(pathIn(this.#directory, manifest.image.file)),
    );
    if (image?.size === manifest.image.storedSize) return manifest;
    throw refusal("its image is missing, or has the wrong size");
  }
}
