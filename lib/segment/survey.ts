import { orNothing } from "../error.ts";
import { currentRoot } from "../memfile/shm_root.ts";
import { MappingIndex } from "../process/mappings.ts";
import type { Namespace } from "../process/namespaces.ts";
import type { Fullness } from "../sys/file_facts.ts";
import { assertSegmentTable } from "../sysv/table.ts";
import { currentFileScope, type FileScope, FileSurvey } from "./file_survey.ts";
import type { Live } from "./live.ts";
import { LiveFile } from "./live_file.ts";
import { LiveSysv } from "./live_sysv.ts";
import { type AnySegment, type Family, isSysvAlone } from "./segment.ts";
import {
  isFileSelector,
  type LiveSelector,
  parseLiveSelector,
  resolveSelector,
} from "./selector.ts";
import { SysvSurvey } from "./sysv_survey.ts";

/** One of several namespaces, with the files that belong to it. */
export interface Place extends Namespace {
  fileScope(): FileScope;
}

export interface SurveyOptions {
  /** System V alone, unless others are named. */
  families?: readonly Family[];
  /** Finding a System V segment's holders is slow, and its state does not depend on them. */
  holders?: boolean;
  /** Where we are, if that is one of several namespaces. */
  place?: Place;
  /** Whether this process's own mappings and descriptors count. */
  withSelf?: boolean;
}

/** One look at the shared memory of this thread's namespace. Nothing is read until it is needed. */
export class Survey {
  readonly families: readonly Family[];
  readonly #options: SurveyOptions;
  /** Shared by all that `find` gives, so that many cost one scan. */
  readonly #mappings = new MappingIndex();
  #sysv: SysvSurvey | undefined;
  #files: FileSurvey | undefined;

  constructor(options: SurveyOptions = {}) {
    this.families = options.families ?? ["sysv"];
    this.#options = options;
  }

  get sysv(): SysvSurvey {
    const scan = this.#hasFiles() ? this.files.scope.held.scan : undefined;
    this.#sysv ??= new SysvSurvey({ holders: this.#options.holders, scan });
    return this.#sysv;
  }

  get files(): FileSurvey {
    this.#files ??= new FileSurvey(
      this.#options.place?.fileScope() ?? currentFileScope(this.#options),
    );
    return this.#files;
  }

  /** Directories under /dev/shm that `all` could not enter. */
  get closedDirectories(): string[] {
    return this.#files?.closedDirectories ?? [];
  }

  /** Undefined if this namespace has no /dev/shm of its own. */
  devShmFullness(): Fullness | undefined {
    return orNothing(() =>
      (this.#options.place ? this.files.scope.roots[0] : currentRoot())?.fullness()
    );
  }

  /** The same of the further /dev/shm mounts that its processes have, by device. */
  otherDevShms(): Map<number, Fullness> {
    const [first, ...others] = this.#options.place ? this.files.scope.roots : [];
    return new Map(others.flatMap((root) => {
      const fullness = root.device !== first!.device && orNothing(() => root.fullness());
      return fullness ? [[root.device, fullness]] : [];
    }));
  }

  *all(): Generator<Live> {
    this.#assertListable();
    if (this.families.includes("sysv")) {
      const { sysv } = this;
      const survey = (): SysvSurvey => sysv;
      for (const row of sysv.table) yield new LiveSysv(row, survey, sysv.mappings);
    }
    if (!this.#hasFiles()) return;
    for (const file of this.files.files(this.families)) yield new LiveFile(file, this.files);
  }

  *segments(families = this.families): Generator<AnySegment> {
    this.#assertListable();
    if (families.includes("sysv")) {
      const { sysv } = this;
      for (const row of sysv.table) yield sysv.describe(row);
    }
    if (isSysvAlone(families)) return;
    for (const file of this.files.files(families)) yield this.files.describe(file);
  }

  /** Whatever the families of the survey. */
  find(selector: LiveSelector): Live {
    return isFileSelector(selector)
      ? new LiveFile(this.files.find(selector), this.files)
      : new LiveSysv(resolveSelector(selector), () => this.sysv, this.#mappings);
  }

  #assertListable(): void {
    if (this.families.includes("sysv") && !this.#hasFiles()) assertSegmentTable();
  }

  #hasFiles(): boolean {
    return !isSysvAlone(this.families);
  }
}

export function findLive(name: string): Live {
  return new Survey().find(parseLiveSelector(name));
}
