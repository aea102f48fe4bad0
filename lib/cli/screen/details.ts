// What `inspect` says of one object: who has it, what it is, and the evidence. It opens no object.

import type { Details } from "../../segment/live.ts";
import { titleOf } from "../../segment/segment.ts";
import { humanSize } from "../terminal/humanize.ts";
import { truncate } from "../terminal/text_width.ts";
import { describeSegment, type LabelledText } from "../views/inspection.ts";
import { signed } from "./columns.ts";
import { Pager } from "./pager.ts";
import { inPlaceOf, type Sampled } from "./sample.ts";
import type { Size } from "./terminal.ts";

/** A longer one, as Java programs have, would push the evidence off the screen. */
const MAX_COMMAND_LINE = 180;

function gatherDetails(segment: Sampled): Details {
  const details = inPlaceOf(segment, () => segment.live.details(segment, { mayOpen: false }));
  for (const holder of details.holders) {
    holder.commandLine &&= truncate(holder.commandLine, MAX_COMMAND_LINE);
  }
  return details;
}

function describeGrowth({ growth, isNew }: Sampled): LabelledText {
  const change = growth === 0 ? "none" : signed(growth, humanSize);
  const since = isNew ? "since it appeared, after top started" : "since top started";
  return { label: "growth", text: `${change} ${since}` };
}

export class DetailsView {
  readonly pager = new Pager();
  #segment: Sampled;
  #details: Details;
  #isGone = false;

  constructor(segment: Sampled) {
    this.#segment = segment;
    this.#details = gatherDetails(segment);
  }

  get keys(): string {
    return `${this.pager.position}${this.#isGone ? "" : "Enter view the bytes  "}? help  q back`;
  }

  /** Undefined once it has gone. */
  get segment(): Sampled | undefined {
    return this.#isGone ? undefined : this.#segment;
  }

  /** An object that has gone stays on the screen as it was, since a short-lived one is of interest. */
  refresh(find: (segment: Sampled) => Sampled | undefined): void {
    const before = this.#segment;
    const now = this.#isGone ? undefined : find(before);
    this.#isGone = now === undefined;
    if (!now) return;
    this.#segment = now;
    // The details of holders cost a reading of each one's maps, and there may be thousands.
    const isHeldAsBefore = now.holders.length > 0 && now.reason === before.reason &&
      JSON.stringify(now.holders) === JSON.stringify(before.holders);
    if (!isHeldAsBefore) this.#details = gatherDetails(now);
  }

  render(size: Size): string[] {
    const segment = this.#segment;
    const { summary, record, use } = describeSegment({ ...segment, ...this.#details });
    const title = titleOf(segment) + (this.#isGone ? " has gone. This is how it was:" : "");
    return this.pager.render([title, ...summary, describeGrowth(segment), ...use, ...record], size);
  }
}
