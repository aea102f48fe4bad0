import { orNothing } from "../error.ts";
import { isFileAbandoned, openMemFile, overwriteMemFile } from "../memfile/contents.ts";
import { LeaseRights } from "../memfile/lease_rights.ts";
import { type MemFile, pinFile } from "../memfile/memfile.ts";
import { HolderDetails } from "../process/holder_details.ts";
import type { PlacedMapping } from "../process/mappings.ts";
import type { LiveSource } from "../source/live_source.ts";
import { groupName } from "../sys/accounts.ts";
import { isPermitted, residentBytesOf, sealsOf } from "../sys/file_facts.ts";
import type { Access } from "../sysv/access.ts";
import type { FileSurvey } from "./file_survey.ts";
import type { Details, Live, LookOptions } from "./live.ts";
import type { AnySegment, FileSegment } from "./segment.ts";

function accessToFile(file: MemFile): Access {
  using pinned = orNothing(() => pinFile(file).pinned);
  const may = (bit: number): boolean => pinned !== undefined && isPermitted(pinned, bit);
  const control = file.linked && new LeaseRights().mayRemove(file.status!);
  return { read: may(4), write: may(2), execute: may(1), control };
}

export class LiveFile implements Live {
  readonly id = null;
  readonly ref: string;
  readonly size: number;
  readonly file: MemFile;
  readonly #survey: FileSurvey;

  constructor(file: MemFile, survey: FileSurvey) {
    this.ref = file.ref;
    this.size = file.size;
    this.file = file;
    this.#survey = survey;
  }

  describe(): FileSegment {
    return this.#survey.describe(this.file);
  }

  details({ holders, gid, swap }: AnySegment, { mayOpen } = { mayOpen: true }): Details {
    const { family, status } = this.file;
    const worthOpening = family === "memfd" || (swap === null && this.#isSafeToOpen());
    using source = mayOpen && worthOpening ? orNothing(() => this.open({})) : undefined;
    const rss = swap === null && source ? residentBytesOf(source.file!) : undefined;
    return {
      evidence: this.#survey.evidenceOn(this.file, holders),
      group: gid === null ? null : groupName(gid),
      access: accessToFile(this.file),
      holders: new HolderDetails().of(holders, this.mappings()),
      semaphoreSet: null,
      seals: family === "memfd" && source ? sealsOf(source.file!) : null,
      ...rss !== undefined && { rss, swap: Math.max(0, status!.allocated - rss) },
    };
  }

  mappings(): PlacedMapping[] {
    const holds = this.#survey.scope.held.holdsOn(this.file);
    return holds.flatMap(({ pid, mapping }) => mapping ? { ...mapping, pid } : []);
  }

  mayRead(): boolean {
    return accessToFile(this.file).read;
  }

  open(options: LookOptions): LiveSource {
    return openMemFile(this.file, options);
  }

  overwrite(offset: number, bytes: Uint8Array): Uint8Array {
    return overwriteMemFile(this.file, offset, bytes);
  }

  isAbandoned(source: LiveSource): boolean {
    return isFileAbandoned(this.file, source);
  }

  /** Opening refuses a file with a lease on it, but only if the lease can be seen. */
  #isSafeToOpen(): boolean {
    const { root, status } = this.file;
    return !root || !status || this.#survey.evidenceIn(root).seesLeasesOn(status);
  }
}
