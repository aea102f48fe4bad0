import { caught, orNothing, ShmError } from "../../error.ts";
import { HolderDetails } from "../../process/holder_details.ts";
import type { Live, LookOptions } from "../../segment/live.ts";
import type { AnySegment } from "../../segment/segment.ts";
import type { LiveSource } from "../../source/live_source.ts";
import type { Asked, Item } from "../format/collection.ts";
import { stemFor } from "../format/families.ts";
import type { OnProgress } from "../progress.ts";
import { acquire } from "./acquire.ts";
import { withHolders } from "./holder_record.ts";
import { Ledger } from "./ledger.ts";
import { BrokenStream, type DumpOutput, type DumpSettings, type DumpWriter } from "./output.ts";
import { EarlierDumps } from "./resume.ts";
import { roomFor } from "./room.ts";
import { type Summary, SummaryList, summaryOf } from "./summary.ts";

export interface DumpPlan extends DumpSettings {
  acrossNamespaces: boolean;
  checkRoom: boolean;
  /** A directory whose finished dumps are not made again. */
  resumeIn?: string;
  /** Called once there is something to write. */
  openOutput(): DumpOutput;
  reading: LookOptions;
  startProgress(segment: AnySegment): Disposable & { update: OnProgress };
  /** The run goes on, unless this throws. */
  onFailure(error: ShmError, segments: FailedSegment[]): void;
}

export type FailedSegment = Pick<Summary, "id" | "ref" | "namespace" | "stem">;

/** Small dumps wait to be published together, but not for long. */
const MOST_WAITING_BYTES = 64 * 2 ** 20;

/** Dumps segments. All that can be known to fail does so before a segment is attached. */
export class DumpRun implements Disposable {
  readonly dumped: SummaryList = new SummaryList();
  /** How many an earlier run had finished. */
  skipped = 0;
  readonly #plan: DumpPlan;
  #output: DumpOutput | undefined;
  #ledger: Ledger | undefined;
  #earlier: EarlierDumps | undefined;
  readonly #holders = new HolderDetails();
  readonly #waiting: { writer: DumpWriter; summary: Summary }[] = [];
  #capacity = 0;

  constructor(plan: DumpPlan) {
    this.#plan = plan;
  }

  /** Those that were asked for, and had gone when their turn came. */
  get vanished(): Item[] {
    return this.#ledger?.vanished ?? [];
  }

  /** Records what is to come, before `dumpEach` finds each again as it is at its turn. */
  async announce(asked: Asked, segments: Iterable<Live>): Promise<void> {
    this.#ledger ??= new Ledger(asked, this.#openOutput());
    for (const live of segments) {
      const segment = orNothing(() => live.describe());
      if (!segment) continue;
      this.#ledger.expect(stemFor(segment, this.#plan.acrossNamespaces), segment);
      // Now, since a process may end long before its segment's turn.
      for (const { pid } of segment.holders) this.#holders.ofProcess(pid);
    }
    await this.#ledger.begin();
  }

  /** `segments` come from one survey, so that no manifest shows what dumping another did. */
  async dumpEach(segments: Iterable<Live>): Promise<void> {
    const { resumeIn } = this.#plan;
    for (const live of segments) {
      const described = caught(() => live.describe());
      if (described instanceof ShmError) {
        this.#fail(described, []);
        continue;
      }
      const segment = withHolders(described, this.#holders.of(described.holders, live.mappings()));
      const stem = stemFor(segment, this.#plan.acrossNamespaces);
      this.#ledger?.expect(stem, segment);
      const output = this.#openOutput();
      if (resumeIn !== undefined) this.#earlier ??= new EarlierDumps(resumeIn);
      const bytes = this.#waiting.reduce((sum, { summary }) => sum + summary.size, segment.size);
      if (this.#waiting.length >= this.#capacity || bytes > MOST_WAITING_BYTES) {
        this.#publish();
        this.#capacity = output.capacity();
      }
      await this.#dump(live, segment, stem)
        .catch((error) => this.#fail(error, [{ ...segment, stem }]));
    }
    this.#publish();
  }

  /** Records the fate of all that was announced, and the places that could not be looked into. */
  async account(unseen: string[], notes: string[]): Promise<void> {
    await this.#ledger?.finish(unseen, notes).catch((error) => this.#fail(error, []));
  }

  finish(): void {
    this.#output?.finish();
  }

  [Symbol.dispose](): void {
    for (const { writer } of this.#waiting) writer[Symbol.dispose]();
    this.#output?.[Symbol.dispose]();
  }

  #openOutput(): DumpOutput {
    this.#output ??= this.#plan.openOutput();
    return this.#output;
  }

  async #dump(live: Live, segment: AnySegment, stem: string): Promise<void> {
    const plan = this.#plan;
    const output = this.#openOutput();
    if (await this.#earlier?.has(stem, segment)) {
      this.skipped++;
      this.#ledger?.saved(stem);
      return;
    }
    output.assertFree(stem);
    const shortage = this.#findShortage(segment, output);
    using unfinished = new DisposableStack();
    const writer = unfinished.use(output.begin(stem, plan));
    const opened = caught(() => this.#open(live, shortage));
    if (opened instanceof ShmError) {
      if (opened.kind !== "not-found") throw opened;
      // It has vanished, which is no gap. It is an error only to one who named it.
      if (this.#ledger?.asked.named !== null) plan.onFailure(opened, [{ ...segment, stem }]);
      return;
    }
    using source = opened;
    using progress = plan.startProgress(segment);
    const { hash, compress, checkStable, note } = plan;
    const manifest = await acquire({
      segment,
      source,
      writer,
      onProgress: progress.update,
      hash,
      compress,
      checkStable,
      note,
      case: plan.case,
    });
    unfinished.move();
    this.#waiting.push({ writer, summary: summaryOf(stem, manifest) });
  }

  /**
   * Throws if the dump cannot fit. How well data compresses is unknown, so that lack is returned.
   */
  #findShortage(segment: AnySegment, output: DumpOutput): ShmError | undefined {
    const { checkRoom, compress } = this.#plan;
    const room = roomFor(segment, this.#plan);
    const shortage = checkRoom ? caught(() => output.assertRoom(room)) : undefined;
    if (checkRoom && !shortage) return undefined;
    if (shortage && (!compress || shortage instanceof BrokenStream)) throw shortage;
    output.assertRoom({ ...room, image: 0, length: 0 });
    return shortage ?? undefined;
  }

  /** Where room is in doubt, only a read that leaves no trace is worth the try. */
  #open(live: Live, shortage: ShmError | undefined): LiveSource {
    try {
      return live.open({ ...this.#plan.reading, ...shortage && { noAttach: true } });
    } catch (error) {
      if (!shortage || !(error instanceof ShmError) || error.kind !== "refused") throw error;
      const hope = "if it compresses well, --no-space-check tries anyway";
      throw new ShmError(shortage.kind, `${shortage.message}; ${hope}`, shortage);
    }
  }

  #publish(): void {
    const batch = this.#waiting.splice(0);
    if (batch.length === 0) return;
    using staged = new DisposableStack();
    const summaries = batch.map(({ summary }) => summary);
    try {
      this.#output!.publish(batch.map(({ writer }) => staged.use(writer)));
      for (const summary of summaries) {
        this.dumped.add(summary);
        this.#ledger?.saved(summary.stem);
      }
    } catch (error) {
      this.#fail(error, summaries);
    }
  }

  #fail(error: unknown, segments: FailedSegment[]): void {
    if (!(error instanceof ShmError) || error instanceof BrokenStream) throw error;
    for (const { stem } of segments) this.#ledger?.failed(stem, error.message);
    this.#plan.onFailure(error, segments);
  }
}
