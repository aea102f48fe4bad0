import type { Die } from "../../sys/dwarf_die.ts";
import { AT, LANGUAGES } from "./constants.ts";

/** What a type was compiled from, and by what. */
export interface Origin {
  file: string | undefined;
  compiler: string;
  /** Undefined for any other language, whose arrays and records may follow other rules. */
  language: keyof typeof LANGUAGES | undefined;
}

/** `top` is the top entry of a unit. */
export function originOf(top: Die): Origin {
  const code = Number(top.constant(AT.language));
  const names = Object.keys(LANGUAGES) as (keyof typeof LANGUAGES)[];
  return {
    file: top.text(AT.name),
    compiler: top.text(AT.producer) ?? "",
    language: names.find((name) => LANGUAGES[name].includes(code)),
  };
}
