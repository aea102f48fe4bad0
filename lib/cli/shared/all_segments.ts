// How `dump` and `search` choose segments: the ones that are named, or with --all every one.

import { usageError } from "../../error.ts";
import type { Gaps } from "../../process/gaps.ts";
import { eachPlace } from "../../segment/census.ts";
import { type Place, Survey } from "../../segment/survey.ts";
import type { Values } from "../flags/command.ts";
import type { ALL_NAMESPACES } from "../flags/common.ts";
import { familiesOf, type FAMILY } from "../flags/family.ts";
import { hintElsewhere } from "../views/elsewhere.ts";

export type Choice = Values<typeof FAMILY & typeof ALL_NAMESPACES> & { all: boolean };

export function assertNamedOrAll(verb: string, flags: Choice, names: string[]): void {
  const named = names.length > 0;
  if (flags.all === named) throw usageError(`Either name the segments to ${verb}, or give --all`);
  if (flags["all-namespaces"] && !flags.all) throw usageError("--all-namespaces needs --all");
}

/**
 * A survey of each namespace that --all covers. The body of the caller's loop runs inside that
 * namespace. Those that cannot be entered are added to `gaps`. `foundNothing` is asked afterwards.
 */
export function* surveysOfAll(
  flags: Choice,
  gaps: Gaps,
  foundNothing = (survey: Survey): boolean => survey.all().next().done === true,
): Generator<{ survey: Survey; place?: Place }> {
  for (const place of eachPlace(flags["all-namespaces"], gaps)) {
    const survey = new Survey({ families: familiesOf(flags), place });
    yield { survey, place };
    if (!place) hintElsewhere(flags, { empty: foundNothing(survey) });
  }
}
