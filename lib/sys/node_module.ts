import type * as crypto from "node:crypto";
import type * as vm from "node:vm";
import type * as zlib from "node:zlib";

interface Modules {
  "node:crypto": typeof crypto;
  "node:vm": typeof vm;
  "node:zlib": typeof zlib;
}

/** Loads one of Deno's Node modules when first needed: importing any adds 30 ms to start-up. */
export function nodeModule<Name extends keyof Modules>(name: Name): Modules[Name] {
  // deno-lint-ignore no-process-global
  return process.getBuiltinModule(name) as Modules[Name];
}
