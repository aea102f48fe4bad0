import { caught, ShmError, tolerate } from "../../error.ts";
import type { AnySegment } from "../../segment/segment.ts";
import { statPath } from "../../sys/file.ts";
import { sha256Of } from "../../sys/sha256.ts";
import { isSameSegment } from "../format/families.ts";
import { hostAndUser } from "../format/host_and_user.ts";
import { MAX_MANIFEST_BYTES, parseManifest } from "../format/manifest.ts";
import { filesOf } from "../format/names.ts";
import { ListedHashes } from "../read/listed_hashes.ts";
import { pathIn, readMember } from "../read/location.ts";

/** The dumps that earlier runs left in a directory. */
export class EarlierDumps {
  readonly #directory: string;
  readonly #listed: ListedHashes;

  constructor(directory: string) {
    this.#directory = directory;
    this.#listed = new ListedHashes(directory);
  }

  /** Whether the stem has this segment's finished dump. Throws if it has any other. */
  async has(stem: string, segment: AnySegment): Promise<boolean> {
    const name = filesOf(stem).manifest;
    const bytes = tolerate(["ENOENT"], () => readMember(this.#directory, name, MAX_MANIFEST_BYTES));
    if (!bytes) return false;
    const refusal = (why: string): ShmError =>
      new ShmError(
        "refused",
        `Cannot resume with ${pathIn(this.#directory, name)}: ${why}; choose another directory`,
      );
    const manifest = caught(() => parseManifest(bytes, name));
    if (manifest instanceof ShmError || !this.#listed.has(await sha256Of(bytes))) {
      throw refusal("it is unfinished or altered");
    }
    const sameBoot = manifest.host.bootId === hostAndUser().host.bootId;
    if (!sameBoot || !isSameSegment(manifest.segment, segment)) {
      throw refusal(
        segment.family === "sysv"
          ? "it is of another segment, or this one's owner or mode has been set since"
          : "it is of another file, or this one's size or owner has changed since",
      );
    }
    // Measured, and not read: that is for verify.
    const image = tolerate(
      ["ENOENT"],
      () => statPath(pathIn(this.#directory, manifest.image.file)),
    );
    if (image?.size === manifest.image.storedSize) return true;
    throw refusal("its image is missing, or has the wrong size");
  }
}
