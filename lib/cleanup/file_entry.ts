import { type MemFile, namedFile } from "../memfile/memfile.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import type { FileSegment } from "../segment/segment.ts";
import type { State } from "../segment/state.ts";
import type { FileStatus } from "../sys/status.ts";
import { Entry } from "./entry.ts";
import type { FileGroup } from "./file_groups.ts";
import type { FileCandidate } from "./file_removal.ts";

/** A million `MemFile`s would take too much memory, so a named one is made again when needed. */
export class FileEntry extends Entry implements FileCandidate {
  state: State = "unknown";
  reason = "";
  group: FileGroup | undefined;
  /** Whether its memory goes with another of its names, or stays with one. */
  freesNothing = false;
  readonly root: ShmRoot | undefined;
  readonly name: string | null;
  readonly status: FileStatus | undefined;
  readonly #survey: FileSurvey;
  #file: MemFile | undefined;

  constructor(file: MemFile, survey: FileSurvey) {
    super();
    this.root = file.root;
    this.#survey = survey;
    this.name = file.name;
    this.status = file.status;
    this.#file = file.linked ? undefined : file;
  }

  /** The same object each time, since removal looks its fate up by that. */
  get file(): MemFile {
    this.#file ??= this.#makeFile();
    return this.#file;
  }

  get id(): null {
    return null;
  }

  get type(): FileStatus["type"] {
    return this.status?.type ?? "file";
  }

  override get undecided(): boolean {
    return this.verdict === "remove" && this.group?.whole.undecided === true;
  }

  get size(): number {
    return this.status?.size ?? this.file.size;
  }

  get memory(): number {
    return this.freesNothing ? 0 : this.status?.allocated ?? 0;
  }

  describe(): FileSegment {
    const segment = this.#survey.describe(this.#file ?? this.#makeFile(), this);
    if (this.type === "directory") segment.ref += "/";
    return segment;
  }

  #makeFile(): MemFile {
    return namedFile(this.root!, this.name!, this.status!);
  }
}
