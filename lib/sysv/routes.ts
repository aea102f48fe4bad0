import { ShmError } from "../error.ts";
import { MappingIndex } from "../process/mappings.ts";
import { type CopyableSource, overriding } from "../source/byte_source.ts";
import { FileSource } from "../source/file_source.ts";
import type { LiveSource, ReadOptions, Route } from "../source/live_source.ts";
import { effectiveUid } from "../sys/credentials.ts";
import { type SegmentStatus, statReadable } from "../sys/shm.ts";
import { explaining } from "./access.ts";
import { borrowFile, mayOpenMapFiles, openOwnFile } from "./map_files.ts";
import { MappedSource } from "./mapped_source.ts";
import { attachAsVisitor } from "./shmat.ts";
import { statSegment } from "./table.ts";

export interface LiveOptions extends ReadOptions {
  /** Holders already found, to spare a scan of /proc for each of many segments. */
  mappings?: MappingIndex;
  /** If we have to attach, stay attached until closed. */
  stayAttached?: boolean;
  /** Told what an attach has overwritten, if no record of that can be relied on. */
  onForgotten?(before: SegmentStatus): void;
}

function live(source: CopyableSource, route: Route, attached: boolean): LiveSource {
  const mayHaveAllocated = (): boolean => source instanceof MappedSource && source.mayHaveAllocated;
  const changed = route === "borrow" ? [] : ["atime", "dtime", "lpid"];
  return { ...overriding(source, {}), route, changed, attached, mayHaveAllocated };
}

function whyNotBorrowed({ nattch }: SegmentStatus): string {
  if (nattch === 0) return "no process holds it";
  if (mayOpenMapFiles()) return "no holder can be read from here";
  const need = effectiveUid() === 0 ? "CAP_CHECKPOINT_RESTORE" : "root (CAP_CHECKPOINT_RESTORE)";
  return `reading through a holder needs ${need}`;
}

function mustNotAttach(status: SegmentStatus): ShmError {
  const message = `Cannot read segment ${status.id} without attaching: ${whyNotBorrowed(status)}`;
  return new ShmError(
    "refused",
    `${message}; drop --no-attach to let it change the segment's times`,
  );
}

/** The one way to a live segment's bytes: it takes the route that leaves the least trace. */
export function openLive(id: number, options: LiveOptions = {}): LiveSource {
  // map_files ignores the segment's mode, so the kernel is asked about that first.
  const status = explaining(statSegment(id), "read", ["read"], () => statReadable(id));
  const privileged = mayOpenMapFiles();
  if (privileged && status.nattch > 0) {
    const borrowed = (options.mappings && borrowFile(status, options.mappings.of(status))) ??
      borrowFile(status, new MappingIndex().of(status));
    if (borrowed) return live(new FileSource(borrowed, status.size), "borrow", false);
  }
  if (options.noAttach) throw mustNotAttach(status);

  using held = new DisposableStack();
  const { mapping, remembered } = attachAsVisitor(id);
  held.use(mapping);
  if (!remembered) options.onForgotten?.(status);
  const file = privileged && openOwnFile(mapping);
  if (!file) {
    const source = new MappedSource(mapping, options.allowAllocate);
    held.move();
    return live(source, "attach-map", true);
  }
  // The file outlives the attachment, and PostgreSQL will not start while one exists.
  const source = new FileSource(file, mapping.size);
  if (!options.stayAttached) return live(source, "attach-file", false);
  held.use(source);
  const both = held.move();
  return live(overriding(source, { [Symbol.dispose]: () => both.dispose() }), "attach-file", true);
}
