import { usageError } from "../../error.ts";
import { parseFileRef } from "../../memfile/refs.ts";
import { type ByteSource, wholeOf } from "../../source/byte_source.ts";
import { bytesIn, type Manifest } from "../format/manifest.ts";

/** What an image is to become. */
export interface Attributes {
  /** With a name it becomes a file in /dev/shm, and with a key a System V segment. */
  name?: string;
  key?: number;
  mode: number;
  /** Holes were never charged to the original, so they are not charged to the copy. */
  sparse: boolean;
  id?: number;
  owner?: { uid: number; gid: number };
  hugePageSize?: number;
}

/** A nameless file gets neither name nor key. */
export function recordedAttributes({ segment, image }: Manifest, sameId: boolean): Attributes {
  const { id, key, ref, mode, size, uid, gid, hugePageSize } = segment;
  if (sameId && id === null) {
    throw usageError(`Cannot use --same-id: ${ref} was a file, and had no id`);
  }
  const file = parseFileRef(ref);
  return {
    name: file?.type === "name" ? file.name : undefined,
    key: key === null ? undefined : Number(key),
    // Never setuid: evidence may be an implant. The kernel's 0777 on a nameless file means nothing.
    mode: id === null && segment.family !== "posix" ? 0o600 : parseInt(mode!, 8) & 0o777,
    sparse: bytesIn(image.extents) < size,
    id: sameId ? id! : undefined,
    owner: { uid, gid: gid! },
    hugePageSize: hugePageSize ?? undefined,
  };
}

/** For an image with no manifest. */
export function defaultAttributes(image: ByteSource): Attributes {
  let data = 0;
  for (const { start, end } of image.extents(wholeOf(image))) data += end - start;
  return { key: 0, mode: 0o600, sparse: data < image.size };
}

/** A warning, if the copy could not be given its recorded owner. */
export function ownerWarnings(
  title: string,
  now: { uid: number; gid: number },
  { owner }: Attributes,
): string[] {
  if (!owner || (now.uid === owner.uid && now.gid === owner.gid)) return [];
  return [`${title} is yours: only root may give it the recorded owner, ${owner.uid}:${owner.gid}`];
}
