import { FAMILIES, type Family } from "../../segment/segment.ts";
import { commaList, toggle, type Values } from "./command.ts";
import { choice } from "./values.ts";

export const FAMILY = {
  family: commaList(
    choice(
      "FAMILY",
      ["sysv", "posix", "memfd", "anon", "all"],
      "cover these, and not System V alone",
    ),
  ),
  "all-families": toggle("the same as --family all", { short: "A" }),
};

export type FamilyFlags = Values<typeof FAMILY>;

export function namesFamilies(flags: FamilyFlags): boolean {
  return flags["all-families"] || flags.family.length > 0;
}

export function familiesOf(
  flags: FamilyFlags,
  otherwise: readonly Family[] = ["sysv"],
): readonly Family[] {
  if (flags["all-families"] || flags.family.includes("all")) return FAMILIES;
  return flags.family.length > 0
    ? FAMILIES.filter((family) => flags.family.includes(family))
    : otherwise;
}
