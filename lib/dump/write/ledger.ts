import type { AnySegment } from "../../segment/segment.ts";
import type { Asked, DumpRequest, Item } from "../format/collection.ts";
import { hostAndUser } from "../format/host_and_user.ts";
import type { DumpOutput } from "./output.ts";

/** The room kept for an item's line in the record, with a reason. */
const ITEM_BYTES = 256;

/**
 * Whether `now` looks everywhere that `earlier` did, so that what it does not find is gone. On
 * another machine, after a reboot or for another user, that would prove nothing.
 */
function resumes(now: DumpRequest, earlier: DumpRequest): boolean {
  const { named, families, namespace, directory } = now.asked;
  const old = earlier.asked;
  const asksForAll = named
    ? old.named !== null && new Set(old.named).isSubsetOf(new Set(named))
    : old.families.every((family) => families.includes(family));
  const isSameDirectory = old.directory === null ||
    (old.directory.path === directory?.path && old.directory.device === directory.device);
  return asksForAll && isSameDirectory && old.namespace === namespace &&
    earlier.host.bootId === now.host.bootId && [0, earlier.user.uid].includes(now.user.uid);
}

/** Keeps a run's entry in COLLECTION. It is written as unfinished before anything is dumped. */
export class Ledger {
  /** Those that this run found to have gone. */
  readonly vanished: Item[] = [];
  readonly #output: DumpOutput;
  readonly #request: DumpRequest;
  /** By stem. */
  readonly #items = new Map<string, Item>();
  #hasBegun = false;

  constructor(asked: Asked, output: DumpOutput) {
    this.#output = output;
    const times = { startedAt: new Date().toISOString(), finishedAt: null };
    this.#request = { asked, ...hostAndUser(), ...times, unseen: [], notes: [], items: [] };
  }

  get asked(): Asked {
    return this.#request.asked;
  }

  /** Notes that an object is there, and is to be saved. */
  expect(stem: string, { ref, namespace }: AnySegment): void {
    if (this.#items.has(stem)) return;
    this.#items.set(stem, { ref, namespace, stem, status: "pending", reason: undefined });
  }

  /** Called before the objects of each namespace are dumped. */
  async begin(): Promise<void> {
    if (!this.#hasBegun) await this.#write((earlier) => this.#takeOver(earlier));
    this.#hasBegun = true;
    this.#output.reserve(this.#items.size * ITEM_BYTES);
  }

  saved(stem: string): void {
    Object.assign(this.#items.get(stem)!, { status: "saved", reason: undefined });
  }

  /** What an earlier run saved stays so, even if it has changed too much to be taken for done. */
  failed(stem: string, reason: string): void {
    const item = this.#items.get(stem)!;
    if (item.status !== "saved") Object.assign(item, { status: "failed", reason });
  }

  /** What is still pending was not found again, and has vanished unless it may be in `unseen`. */
  async finish(unseen: string[], notes: string[]): Promise<void> {
    for (const item of this.#items.values()) {
      if (item.status === "saved") continue;
      if (this.#output.hasSaved(item, this.#request)) {
        this.saved(item.stem);
      } else if (item.status === "pending" && unseen.length === 0) {
        item.status = "vanished";
        this.vanished.push(item);
      }
    }
    Object.assign(this.#request, { finishedAt: new Date().toISOString(), unseen, notes });
    await this.#write();
  }

  #takeOver({ startedAt, items }: DumpRequest): void {
    if (startedAt < this.#request.startedAt) this.#request.startedAt = startedAt;
    for (const item of items) {
      const isFound = this.#items.has(item.stem);
      const isSettled = item.status === "saved" || (item.status === "vanished" && !isFound);
      this.#items.set(item.stem, isSettled ? item : { ...item, status: "pending" });
    }
  }

  /** Other runs may share the directory, so their requests are kept as they are now. */
  #write(onResumed?: (earlier: DumpRequest) => void): Promise<void> {
    return this.#output.updateCollection((requests) => {
      const others = requests.filter((earlier) => {
        if (!resumes(this.#request, earlier)) return true;
        onResumed?.(earlier);
        return false;
      });
      return [...others, { ...this.#request, items: [...this.#items.values()] }];
    });
  }
}
