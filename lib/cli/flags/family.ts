import { FAMILIES, type Family } from "../../segment/segment.ts";
import { commaList, toggle, type Values } from "./command.ts";
import { choice } from "./values.ts";

export const FAMILY = {
  family: commaList(
    choice(
      "FAMILY",
      ["sysv", "posix", "memfd", "anon", "all"],
      "the kinds to cover, if not System V alone",
      { instead: ["--type", "--kind", "--posix", "--sysv", "--memfd"] },
    ),
  ),
  "all-families": toggle("cover every kind, as --family all does", {
    short: "A",
    instead: ["-a", "--all"],
  }),
};

export type FamilyFlags = Values<typeof FAMILY> & { dir?: string };

export function namesFamilies(flags: FamilyFlags): boolean {
  return flags["all-families"] || flags.family.length > 0 || flags.dir !== undefined;
}

export function familiesOf(
  flags: FamilyFlags,
  otherwise: readonly Family[] = ["sysv"],
): readonly Family[] {
  if (flags["all-families"] || flags.family.includes("all")) return FAMILIES;
  if (flags.family.length > 0) return FAMILIES.filter((family) => flags.family.includes(family));
  return flags.dir === undefined ? otherwise : ["posix"];
}
