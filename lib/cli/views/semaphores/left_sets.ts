import { plural } from "../../../format.ts";
import { currentTarget } from "../../../memfile/shm_root.ts";
import type { LeftSet } from "../../../semaphore/left_sets.ts";

const MOST_NAMED = 3;

/** A quoted command that works in the namespaces that this run has covered. */
export function commandHere(words: string, everywhere = false): string {
  const target = currentTarget() === null ? "" : ` --target ${currentTarget()}`;
  return `"shmscope ${words}${everywhere ? " --all-namespaces" : target}"`;
}

/** Sentences without their full stops. Only what shows no sign of use is offered to `rm`. */
export function describeLeftSets(left: LeftSet[], everywhere = false): string[] {
  if (left.length > (everywhere ? 0 : MOST_NAMED)) {
    return [
      `The removed segments leave ${plural(left.length, "semaphore set")} behind: ` +
      `${commandHere("clean --semaphores", everywhere)} shows which can go`,
    ];
  }
  return left.map(({ set, segment, removable }) => {
    const wayOut = removable
      ? `${commandHere(`rm ${set.ref}`)} removes it`
      : `${commandHere(`inspect ${set.ref}`)} shows what keeps it`;
    return `Semaphore set ${set.id} belonged with segment ${segment}, and is left: ${wayOut}`;
  });
}
