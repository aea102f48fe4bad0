import { caught, ShmError } from "../../error.ts";
import { labelOf } from "../../segment/segment.ts";
import type { ReadOptions } from "../../source/live_source.ts";
import { helpLines } from "./help.ts";
import { Overview } from "./overview.ts";
import type { Coverage, Sampled } from "./sample.ts";
import { StatusLine } from "./status_line.ts";
import type { Size } from "./terminal.ts";
import { Viewer } from "./viewer.ts";

const HELP_KEYS = ["?", "h", "f1"];
const QUIT_KEYS = ["q", "f10"];

/** What top shows, and what keys do to it. It knows nothing of the terminal. */
export class App implements Disposable {
  readonly #status = new StatusLine();
  readonly #overview: Overview;
  readonly #options: ReadOptions;
  #viewer: Viewer | undefined;
  #showingHelp = false;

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
    if (!this.#viewer) this.#overview.refresh();
  }

  /** False if the key asks to quit. */
  press(key: string, size: Size): boolean {
    if (this.#status.consumes(key)) return true;
    if (this.#showingHelp) this.#showingHelp = false;
    else if (HELP_KEYS.includes(key)) this.#showingHelp = true;
    else if (this.#viewer) this.#pressInViewer(key, size);
    else if (QUIT_KEYS.includes(key)) return false;
    else this.#pressInOverview(key, size);
    return true;
  }

  render(size: Size): string[] {
    if (this.#showingHelp) {
      return [...helpLines(size), this.#status.render("Any key goes back", size.columns)];
    }
    const body = this.#inViewer((viewer) => viewer.render(size)) ?? this.#overview.render(size);
    const { keys } = this.#viewer ?? this.#overview;
    return [...body.slice(0, size.rows - 1), this.#status.render(keys, size.columns)];
  }

  [Symbol.dispose](): void {
    this.#viewer?.[Symbol.dispose]();
    this.#viewer = undefined;
  }

  #pressInViewer(key: string, size: Size): void {
    // During a search, Escape only stops the search.
    if (QUIT_KEYS.includes(key) || (key === "escape" && !this.busy)) this.#closeViewer();
    else this.#inViewer((viewer) => viewer.press(key, size));
  }

  #pressInOverview(key: string, size: Size): void {
    const { selected } = this.#overview;
    if (key === "enter" && selected) this.#status.guard(() => this.#view(selected));
    else this.#overview.press(key, size);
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
    const fields = segment.id === null ? "atime" : "atime, dtime and lpid";
    const question = `Looking sets the ${fields} of ${labelOf(segment)}. Look?`;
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
    this.#overview.refresh();
  }
}
