// A tar that does not know GNU's sparse format, as busybox and 7z do not, unpacks a streamed image
// into a directory of its own, still packed.

import { SPARSE_DIRECTORY, UNPACK_AGAIN } from "../../source/sparse_member.ts";
import { isPresent } from "./location.ts";

/** What to say of an image that is missing for that reason. */
export function whyLeftPacked(directory: string, image: string): string | undefined {
  const packed = `${SPARSE_DIRECTORY}/${image}`;
  if (!isPresent(directory, packed)) return undefined;
  return `it was left packed as ${packed}, by a tar that does not know sparse files; ` +
    UNPACK_AGAIN;
}
