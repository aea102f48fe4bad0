// @ts-types="../types/levenshtein_distance.d.ts"
import { levenshteinDistance } from "@std/text/levenshtein-distance";

/** The word that was probably meant, if any is close. */
export function suggest(word: string, candidates: string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 64);
  const distanceTo = (candidate: string): number => {
    const isAbbreviation = typed.length > 1 && candidate.startsWith(typed);
    return isAbbreviation ? 0 : levenshteinDistance(typed, candidate);
  };
  const [best] = candidates
    .map((candidate) => ({ candidate, distance: distanceTo(candidate) }))
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.min(2, typed.length / 2) ? best.candidate : undefined;
}
