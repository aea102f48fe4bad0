import { caught, ShmError } from "../../error.ts";
import { labelOf } from "../../segment/segment.ts";
import type { ReadOptions } from "../../source/live_source.ts";
import { DetailsView } from "./details.ts";
import { helpItems } from "./help.ts";
import { Overview } from "./overview.ts";
import { Pager } from "./pager.ts";
import type { Sampled } from "./sample.ts";
import type { Coverage } from "./sampler.ts";
import { StatusLine } from "./status_line.ts";
import type { Size } from "./terminal.ts";
import { Viewer } from "./viewer.ts";

const HELP_KEYS = ["?", "h", "f1"];
const QUIT_KEYS = ["q", "Q", "f10"];
const OPEN_KEYS = ["enter", "right", "l"];
/** Unlike the keys that quit, these stop at the first display. */
const BACK_KEYS = ["left", "backspace"];
/** ncdu deletes with the first, and htop kills with the second. */
const REMOVING_KEYS = ["d", "f9"];

function explainUnused(key: string): string {
  return REMOVING_KEYS.includes(key)
    ? 'top changes nothing. To remove an object, use "shmscope rm" or "shmscope clean".'
    : "That key does nothing here. Press ? for the keys.";
}

/** What top shows, and what keys do to it. It knows nothing of the terminal. */
export class App implements Disposable {
  readonly #status = new StatusLine();
  readonly #overview: Overview;
  readonly #options: ReadOptions;
  #viewer: Viewer | undefined;
  #details: DetailsView | undefined;
  #help: Pager | undefined;

  constructor(coverage: Coverage, options: ReadOptions) {
    this.#overview = new Overview(this.#status, coverage);
    this.#options = options;
  }

  /** Whether `work` has more to do. */
  get busy(): boolean {
    return this.#viewer?.busy ?? false;
  }

  work(): void {
    this.#inViewer((viewer) => viewer.work());
  }

  refresh(): void {
    this.#inViewer((viewer) => viewer.refresh());
    // An open viewer may be attached, and would be counted as a holder.
    if (!this.#viewer) this.#resample();
  }

  /** False if the key asks to quit. */
  press(key: string, size: Size): boolean {
    if (this.#status.consumes(key)) return true;
    if (QUIT_KEYS.includes(key)) return this.#goBack();
    // During a search, Escape only stops the search. In a table it first clears the filter.
    const escapes = key === "escape" && !this.busy && (this.#help || this.#details);
    if (escapes || BACK_KEYS.includes(key)) this.#goBack();
    else if (this.#help) this.#pressInHelp(key, this.#help);
    else if (HELP_KEYS.includes(key)) this.#help = new Pager();
    else if (!this.#pressInDisplay(key, size)) this.#status.message = explainUnused(key);
    return true;
  }

  render(size: Size): string[] {
    const body = this.#help?.render(helpItems(), size) ??
      this.#inViewer((viewer) => viewer.render(size)) ??
      (this.#details ?? this.#overview).render(size);
    const keys = this.#help
      ? `${this.#help.position}q back`
      : (this.#viewer ?? this.#details ?? this.#overview).keys;
    const lines = Array.from({ length: size.rows - 1 }, (_, row) => body[row] ?? "");
    return [...lines, this.#status.render(keys, size.columns)];
  }

  [Symbol.dispose](): void {
    this.#viewer?.[Symbol.dispose]();
    this.#viewer = undefined;
  }

  /** False if this is the first display. */
  #goBack(): boolean {
    if (this.#help) this.#help = undefined;
    else if (this.#viewer) this.#closeViewer();
    else if (this.#details) this.#details = undefined;
    else if (this.#overview.isInGroup) this.#overview.leaveGroup();
    else return false;
    return true;
  }

  #pressInHelp(key: string, help: Pager): void {
    if (!help.press(key)) this.#help = undefined;
  }

  /** False if the key does nothing there. */
  #pressInDisplay(key: string, size: Size): boolean {
    if (this.#viewer) return this.#inViewer((viewer) => viewer.press(key, size)) ?? true;
    if (!OPEN_KEYS.includes(key)) return (this.#details?.pager ?? this.#overview).press(key);
    this.#status.guard(() => this.#open());
    return true;
  }

  /** Goes from a process to its objects, to an object's details, or to its bytes. */
  #open(): void {
    const segment = this.#details ? this.#details.segment : this.#overview.enter();
    if (!segment) return;
    if (this.#details) this.#view(segment);
    else this.#details = new DetailsView(segment);
  }

  /** Opens the viewer at once if that leaves no trace, and otherwise asks. */
  #view(segment: Sampled): void {
    const open = (noAttach: boolean): void => {
      this.#viewer = new Viewer(segment, this.#status, { ...this.#options, noAttach });
    };
    const refusal = caught(() => open(true));
    if (!(refusal instanceof ShmError)) return;
    if (refusal.kind !== "refused" || this.#options.noAttach || refusal.code === "EAGAIN") {
      throw refusal;
    }
    const fields = segment.id === null ? "access time" : "attach times and last pid";
    const question = `Looking changes the ${fields} of ${labelOf(segment)}. Look?`;
    this.#status.confirm(question, () => open(false));
  }

  /** A segment that can no longer be read closes the viewer, with the reason shown. */
  #inViewer<T>(action: (viewer: Viewer) => T): T | undefined {
    try {
      return this.#viewer && action(this.#viewer);
    } catch (error) {
      if (!(error instanceof ShmError)) throw error;
      this.#status.message = error.message;
      this.#closeViewer();
      return undefined;
    }
  }

  #closeViewer(): void {
    this[Symbol.dispose]();
    this.#resample();
  }

  #resample(): void {
    this.#overview.refresh();
    this.#status.guard(() => this.#details?.refresh((segment) => this.#overview.find(segment)));
  }
}
