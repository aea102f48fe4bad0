import { ShmError } from "../error.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { HolderDetails } from "../process/holder_details.ts";
import type { MappingIndex, PlacedMapping } from "../process/mappings.ts";
import { readBytes } from "../source/byte_source.ts";
import type { LiveSource } from "../source/live_source.ts";
import { groupName } from "../sys/accounts.ts";
import type { Mapping } from "../sys/mapping.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";
import { accessTo } from "../sysv/access.ts";
import { MappedSource } from "../sysv/mapped_source.ts";
import { openLive } from "../sysv/routes.ts";
import { attachAsVisitor, type MappingRequest } from "../sysv/shmat.ts";
import type { Details, Live, LookOptions } from "./live.ts";
import type { AnySegment, Segment } from "./segment.ts";
import { lastUserWarning } from "./last_user_warning.ts";
import type { SysvSurvey } from "./sysv_survey.ts";

function warnOfTrace(before: SegmentStatus, { warn }: LookOptions): void {
  const warning = lastUserWarning(before);
  if (warning) warn?.(warning);
}

/** Attaches a segment to hold it or to write to it, and warns if that has erased what protected it. */
export function attachTelling(
  before: SegmentStatus,
  request: MappingRequest,
  options: LookOptions,
): Mapping {
  const { mapping, remembered } = attachAsVisitor(before.id, request);
  if (!remembered) warnOfTrace(before, options);
  return mapping;
}

export class LiveSysv implements Live {
  readonly id: number;
  readonly ref: string;
  readonly size: number;
  readonly #status: SegmentStatus | SegmentRow;
  readonly #survey: () => SysvSurvey;
  readonly #mappings: MappingIndex | undefined;

  /** `survey` is asked for only to describe: reading needs no table. */
  constructor(
    status: SegmentStatus | SegmentRow,
    survey: () => SysvSurvey,
    mappings?: MappingIndex,
  ) {
    this.id = status.id;
    this.ref = String(status.id);
    this.size = status.size;
    this.#status = status;
    this.#survey = survey;
    this.#mappings = mappings;
  }

  describe(): Segment {
    return this.#survey().describe(this.#row());
  }

  details({ holders }: AnySegment): Details {
    const { id, gid, key } = this.#status;
    const survey = this.#survey();
    return {
      evidence: survey.evidenceOn(survey.facts.historyOf(survey.row(id)), holders),
      group: groupName(gid),
      access: accessTo(this.#status),
      holders: new HolderDetails().of(holders, this.mappings()),
      semaphoreSet: survey.facts.semaphores.withKey(key),
      seals: null,
    };
  }

  mappings(): PlacedMapping[] {
    return this.#survey().mappings.of(this.#row());
  }

  mayRead(): boolean {
    return accessTo(this.#status).read;
  }

  open(options: LookOptions): LiveSource {
    const { noAttach, allowAllocate, warn } = options;
    const onForgotten = (before: SegmentStatus): void => warnOfTrace(before, options);
    const source = openLive(this.id, {
      noAttach,
      allowAllocate,
      mappings: this.#mappings,
      onForgotten,
    });
    let told = false;
    return {
      ...source,
      // Told at once, not at the end, which a signal would skip.
      read: (buffer, offset): void => {
        source.read(buffer, offset);
        if (told || !source.mayHaveAllocated()) return;
        told = true;
        warn?.(
          `Segment ${this.id} has swapped or huge pages, so any holes in what was read are now allocated`,
        );
      },
    };
  }

  overwrite(offset: number, bytes: Uint8Array, options: LookOptions): Uint8Array {
    if (options.noAttach) {
      throw new ShmError(
        "refused",
        `Cannot write to segment ${this.id} without attaching: drop --no-attach`,
      );
    }
    using mapping = attachTelling(this.#status, { write: true }, options);
    // These pages are about to be allocated by the write in any case.
    const old = readBytes(new MappedSource(mapping, true), offset, bytes.length);
    mapping.copyIn(bytes, offset);
    return old;
  }

  isAbandoned(source: LiveSource): boolean {
    const status = statAny(this.id);
    return !status || (status.marked && status.nattch <= Number(source.attached));
  }

  #row(): SegmentRow {
    return "rss" in this.#status ? this.#status : this.#survey().row(this.id);
  }
}
