import type { Contents } from "../source/byte_source.ts";
import { int64, keptOnPurpose, type Program } from "./program.ts";

const SIZES_BYTES = 24;
/** The genome follows a run of the one symbol that is no base. */
const PADDING = 5;
const PADDING_BYTES = 200;

/** The sizes are written last, so a load that was killed has none, and is of use to nobody. */
function isLoadedGenome(contents: Contents): boolean {
  const view = contents.view(0, SIZES_BYTES + PADDING_BYTES);
  if (!view) return false;
  const genome = view.getBigUint64(8, true);
  const suffixArray = view.getBigUint64(16, true);
  return genome > 0 && suffixArray > 0 && genome + suffixArray < contents.size &&
    new Uint8Array(view.buffer, view.byteOffset + SIZES_BYTES, PADDING_BYTES)
      .every((byte) => byte === PADDING);
}

/** A genome that the STAR aligner has loaded for the jobs to come. */
export const star: Program = {
  name: "star",
  evidence: keptOnPurpose("star"),
  hasHeader: isLoadedGenome,
  decode(contents): Record<string, unknown> | null {
    const view = contents.view(0, SIZES_BYTES);
    return view ? { genomeBytes: int64(view, 8), suffixArrayBytes: int64(view, 16) } : null;
  },
};
