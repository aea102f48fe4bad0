import { caught, hasCode, tolerate } from "../../error.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import { hasCapability } from "../../sys/credentials.ts";
import { removeSegment, updateSegment } from "../../sysv/control.ts";
import { assertSegmentsOutliveUs, createCopy } from "../../sysv/create.ts";
import { attachMapping } from "../../sysv/shmat.ts";
import { statSegment } from "../../sysv/table.ts";
import type { OnProgress } from "../progress.ts";
import { type Attributes, ownerWarnings } from "./attributes.ts";
import { copyNonzeroRuns } from "./nonzero_runs.ts";

async function fill(id: number, image: ByteSource, onProgress: OnProgress): Promise<void> {
  using mapping = attachMapping(id, { write: true });
  await copyNonzeroRuns(image, (bytes, offset) => {
    mapping.copyIn(bytes, offset);
    mapping.forget(offset, bytes.length);
  }, onProgress);
}

function create(size: number, attributes: Attributes, warnings: string[]): number {
  const { key, id, hugePageSize, sparse } = attributes;
  try {
    if (hugePageSize) return createCopy(size, { key, id, huge: true, hugePageSize });
  } catch (error) {
    if (!hasCode(error, "ENOMEM", "EPERM", "EINVAL", "ENOSYS")) throw error;
    const why = error.message.replace(/^.*?: /, "");
    warnings.push(`The original had huge pages, and the copy has ordinary ones: ${why}`);
  }
  return createCopy(size, { key, id, noReserve: sparse });
}

/**
 * Makes a segment from an image, and tells where it falls short. If it fails, no segment is left.
 */
export async function restoreAsSegment(
  image: ByteSource,
  attributes: Attributes,
  onProgress: OnProgress,
): Promise<{ id: number; warnings: string[] }> {
  const { mode, owner } = attributes;
  const warnings: string[] = [];
  assertSegmentsOutliveUs();
  const id = create(image.size, attributes, warnings);
  using undo = new DisposableStack();
  undo.defer(() => {
    caught(() => removeSegment(id));
  });
  await fill(id, image, onProgress);
  const { uid, gid } = statSegment(id);
  updateSegment(id, { mode, uid, gid });
  // The kernel would let anyone give a segment away, but chown's rule is the one people expect.
  if (owner && hasCapability("SYS_ADMIN")) tolerate(["EINVAL"], () => updateSegment(id, owner));
  warnings.push(...ownerWarnings(`Segment ${id}`, statSegment(id), attributes));
  undo.move();
  return { id, warnings };
}
