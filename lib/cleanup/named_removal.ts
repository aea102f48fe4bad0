import { caught, ShmError } from "../error.ts";
import { LeaseRights } from "../memfile/lease_rights.ts";
import { type MemFile, noSuchFile } from "../memfile/memfile.ts";
import { removeRegardless } from "../memfile/proven_removal.ts";
import { nameHolders } from "../process/holders.ts";
import type { Live } from "../segment/live.ts";
import { LiveFile } from "../segment/live_file.ts";
import { type AnySegment, type FileSegment, labelOf, type Segment } from "../segment/segment.ts";
import { type LiveSelector, parseLiveSelector } from "../segment/selector.ts";
import { Survey } from "../segment/survey.ts";
import { isHold } from "../sysv/holds.ts";
import { pruneRecords } from "../sysv/look_recorder.ts";
import type { SemaphoreSet } from "../sysv/semaphores.ts";
import { noSuchSegment } from "../sysv/table.ts";
import { INTERRUPTED, type Result, result } from "./entry.ts";
import {
  backUpFile,
  bindMountFinder,
  explainNameless,
  type FileCandidate,
  removeFiles,
  resultOfFate,
} from "./file_removal.ts";
import { surveyRecovered } from "./recovery.ts";
import type { Remover } from "./remover.ts";
import { assertMayRemove, removeUnchanged } from "./sysv_removal.ts";
import { takeTurnAtFiles } from "./turn.ts";

/** One line of `rm`'s record. `name` is as the user gave it. */
export type NamedEntry = Partial<Omit<AnySegment, "name">> & Result & {
  name: string;
  semaphoreSet?: SemaphoreSet | null;
};

export interface NamedRemoval {
  force: boolean;
  dryRun: boolean;
}

function refusal(segment: AnySegment, why: string): ShmError {
  return new ShmError("refused", `Cannot remove ${labelOf(segment)}: ${why}`);
}

/** Removes what the user has named. It takes no account of age or state, but refuses what is held. */
export class NamedRemover {
  readonly #options: NamedRemoval;
  readonly #remover: Remover;
  readonly #survey = new Survey();
  readonly #rights = new LeaseRights();
  readonly #bindMountOf = bindMountFinder();
  /** Files wait for each other, so that one wait serves all their leases. */
  readonly #waiting: FileCandidate[] = [];

  constructor(options: NamedRemoval, remover: Remover) {
    this.#options = options;
    this.#remover = remover;
  }

  async removeAll(names: string[]): Promise<NamedEntry[]> {
    const selectors = names.map(parseLiveSelector);
    const removesFiles = !this.#options.dryRun && selectors.some(({ type }) => type === "name");
    using _turn = removesFiles ? takeTurnAtFiles(this.#survey.files.scope.roots) : null;
    if (removesFiles) surveyRecovered(this.#survey.files.scope, this.#remover);
    const entries: NamedEntry[] = [];
    for (const [live, name] of this.#resolve(selectors, names)) {
      const entry = { name } as NamedEntry;
      entries.push(entry);
      const ended = await this.#remover.attempt(() => {
        if (live instanceof ShmError) throw live;
        const segment = live.describe();
        Object.assign(entry, segment, { name });
        return live instanceof LiveFile
          ? this.#removeFile(live.file, segment as FileSegment, entry)
          : this.#removeSysv(segment as Segment, entry);
      });
      Object.assign(entry, ended);
    }
    await removeFiles(this.#waiting.map((candidate) => [candidate]), this.#remover);
    if (!this.#options.dryRun) pruneRecords();
    return entries;
  }

  /** Each name's segment or error. A name that is malformed or ambiguous stops the whole command. */
  #resolve(selectors: LiveSelector[], names: string[]): [Live | ShmError, string][] {
    const found = new Map<string | ShmError, [Live | ShmError, string]>();
    for (const [index, selector] of selectors.entries()) {
      const live = caught(() => this.#survey.find(selector));
      if (live instanceof ShmError && live.kind === "usage" && selector.type !== "name") throw live;
      found.set(live instanceof ShmError ? live : live.ref, [live, names[index]!]);
    }
    return [...found.values()];
  }

  async #removeSysv(segment: Segment, entry: NamedEntry): Promise<Result> {
    const { force, dryRun } = this.#options;
    const row = this.#survey.sysv.row(segment.id);
    const holders = nameHolders(row.nattch, segment.holders);
    entry.semaphoreSet = this.#survey.sysv.facts.semaphores.withKey(row.key);
    assertMayRemove(row);
    if (row.nattch > 0 && !force) {
      if (row.nattch === segment.holders.filter(({ pid }) => isHold(pid, row.id)).length) {
        throw refusal(segment, `it is held by ${holders}; "detach ${row.id}" ends that hold`);
      }
      const wayOut = row.marked
        ? "it is already marked for removal"
        : "--force marks it for removal";
      throw refusal(segment, `it is held by ${holders}; ${wayOut}, to go at its last detach`);
    }
    if (dryRun) {
      return row.nattch > 0
        ? result("marked", `marked for removal, still held by ${holders}`)
        : result("removed", "");
    }
    const ended = await removeUnchanged(row, {
      ...this.#remover.reading,
      force,
      backUp: this.#remover.backupMaker(segment),
    });
    return this.#demanding(segment, ended);
  }

  /** Gives no result for a file that waits for its lease. */
  async #removeFile(
    file: MemFile,
    segment: FileSegment,
    entry: NamedEntry,
  ): Promise<Result | undefined> {
    const { force, dryRun } = this.#options;
    if (!file.linked) throw refusal(segment, explainNameless(segment.holders));
    const denial = this.#rights.whyNotOwner(file.status!);
    if (denial) throw new ShmError("permission", `Cannot remove ${file.ref}: ${denial}`);
    const mount = this.#bindMountOf(file);
    const holders = segment.holders.length > 0
      ? nameHolders(null, segment.holders)
      : mount && `a mount at ${mount}`;
    if (holders && !force) {
      throw refusal(
        segment,
        `it is held by ${holders}; --force unlinks it anyway, which frees nothing yet`,
      );
    }
    const stillHeld = (by: string): Result =>
      result("marked", `unlinked, but its memory is still held by ${by}`);
    if (dryRun) return holders ? stillHeld(holders) : result("removed", "");
    const unlink = (ended: Result): Result => {
      const fate = removeRegardless(file);
      return fate === "removed" ? ended : resultOfFate(fate, this.#remover);
    };
    const settle = (proven: Result): void => {
      const ended = force && proven.outcome === "kept" && proven.detail !== INTERRUPTED.detail
        ? unlink(result("marked", `unlinked, but its memory may still be held: ${proven.detail}`))
        : proven;
      const checked = caught(() => this.#demanding(segment, ended));
      Object.assign(entry, checked instanceof ShmError ? this.#remover.failure(checked) : checked, {
        backup: proven.backup,
      });
    };
    const candidate = { file, describe: () => segment, settle };
    if (!holders) {
      this.#waiting.push(candidate);
      return undefined;
    }
    const backup = await backUpFile(candidate, this.#remover);
    return { ...this.#demanding(segment, unlink(stillHeld(holders))), backup };
  }

  /** What was asked for by name, and is kept or gone, is a failure. */
  #demanding(segment: AnySegment, ended: Result): Result {
    if (ended.outcome === "gone") {
      throw segment.id === null ? noSuchFile(segment.ref, ended.detail) : noSuchSegment(segment.id);
    }
    if (ended.outcome !== "kept" || ended.detail === INTERRUPTED.detail) return ended;
    throw refusal(
      segment,
      segment.id === null && !this.#options.force
        ? `${ended.detail}; --force unlinks it anyway`
        : ended.detail,
    );
  }
}
