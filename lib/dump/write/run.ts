import { caught, ShmError } from "../../error.ts";
import type { Live, LookOptions } from "../../segment/live.ts";
import type { AnySegment } from "../../segment/segment.ts";
import type { LiveSource } from "../../source/live_source.ts";
import { stemFor } from "../format/families.ts";
import type { OnProgress } from "../progress.ts";
import { acquire } from "./acquire.ts";
import { BrokenStream, type DumpOutput, type DumpSettings, type DumpWriter } from "./output.ts";
import { EarlierDumps } from "./resume.ts";
import { roomFor } from "./room.ts";
import { type Summary, SummaryList, summaryOf } from "./summary.ts";

export interface DumpPlan extends DumpSettings {
  acrossNamespaces: boolean;
  checkRoom: boolean;
  /** A directory whose finished dumps are not made again. */
  resumeIn?: string;
  /** Called once there is something to dump. */
  openOutput(): DumpOutput;
  reading: LookOptions;
  startProgress(segment: AnySegment): Disposable & { update: OnProgress };
  /** The run goes on, unless this throws. */
  onFailure(error: ShmError, segments: FailedSegment[]): void;
}

export type FailedSegment = Pick<AnySegment, "id" | "ref" | "namespace">;

/** Small dumps wait to be published together, but not for long. */
const MOST_WAITING_BYTES = 64 * 2 ** 20;

/** Dumps segments. All that can be known to fail does so before a segment is attached. */
export class DumpRun implements Disposable {
  readonly dumped: SummaryList = new SummaryList();
  /** How many an earlier run had finished. */
  skipped = 0;
  readonly #plan: DumpPlan;
  #output: DumpOutput | undefined;
  #earlier: EarlierDumps | undefined;
  readonly #waiting: { writer: DumpWriter; summary: Summary }[] = [];
  #capacity = 0;

  constructor(plan: DumpPlan) {
    this.#plan = plan;
  }

  /** `segments` come from one survey, so that no manifest shows what dumping another did. */
  async dumpEach(segments: Iterable<Live>): Promise<void> {
    const { resumeIn } = this.#plan;
    for (const live of segments) {
      const segment = caught(() => live.describe());
      if (segment instanceof ShmError) {
        this.#fail(segment, []);
        continue;
      }
      this.#output ??= this.#plan.openOutput();
      const output = this.#output;
      if (resumeIn !== undefined) this.#earlier ??= new EarlierDumps(resumeIn);
      const bytes = this.#waiting.reduce((sum, { summary }) => sum + summary.size, segment.size);
      if (this.#waiting.length >= this.#capacity || bytes > MOST_WAITING_BYTES) {
        this.#publish();
        this.#capacity = output.capacity();
      }
      await this.#dump(live, segment, output).catch((error) => this.#fail(error, [segment]));
    }
    this.#publish();
  }

  finish(): void {
    this.#output?.finish();
  }

  [Symbol.dispose](): void {
    for (const { writer } of this.#waiting) writer[Symbol.dispose]();
    this.#output?.[Symbol.dispose]();
  }

  async #dump(live: Live, segment: AnySegment, output: DumpOutput): Promise<void> {
    const plan = this.#plan;
    const stem = stemFor(segment, plan.acrossNamespaces);
    if (await this.#earlier?.has(stem, segment)) {
      this.skipped++;
      return;
    }
    output.assertFree(stem);
    const shortage = this.#findShortage(segment, output);
    using unfinished = new DisposableStack();
    const writer = unfinished.use(output.begin(stem, plan));
    using source = this.#open(live, shortage);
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
      for (const summary of summaries) this.dumped.add(summary);
    } catch (error) {
      this.#fail(error, summaries);
    }
  }

  #fail(error: unknown, segments: FailedSegment[]): void {
    if (!(error instanceof ShmError) || error instanceof BrokenStream) throw error;
    this.#plan.onFailure(error, segments);
  }
}
