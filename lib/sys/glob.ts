import { briefCString, libc } from "./libc.ts";

const FNM_LEADING_DIR = 8;

/** Shell patterns, in which `*` crosses a `/` too. With `orParent`, a directory's match counts. */
export function matchesGlob(glob: string, name: string, { orParent = false } = {}): boolean {
  return libc.fnmatch(briefCString(glob), briefCString(name), orParent ? FNM_LEADING_DIR : 0) === 0;
}

/** The pattern that matches this name alone. */
export function literalGlob(name: string): string {
  return name.replace(/[*?[\\]/g, "\\$&");
}
