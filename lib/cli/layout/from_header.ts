// Lays a struct out from --header, and says what to do when that fails.

import { caught, quote, ShmError, usageError } from "../../error.ts";
import type { Build } from "../../struct/abi.ts";
import { USE_DEBUG_INFO } from "../../struct/cplusplus.ts";
import { Header, readHeaderFile } from "../../struct/header.ts";
import type { Layout } from "../../struct/layout.ts";
import { findRemedy, type Remedy } from "../../struct/missing_headers.ts";
import { suggest } from "../flags/suggest.ts";
import { note } from "../terminal/output.ts";

/** What to tell someone who asked for a struct that the header does not define. */
function adviceFor(name: string, header: Header): string {
  const bare = (text: string): string => text.replace(/^\s*(struct|union)\s+/, "");
  const names = [...new Set(header.names.filter((it) => !it.startsWith("enum ")).map(bare))];
  const close = suggest(bare(name), names.map((it) => it.toLowerCase()));
  if (close) return `did you mean ${quote(names.find((it) => it.toLowerCase() === close)!)}?`;
  if (header.missing) {
    return `it may be in ${quote(header.missing)}, which was not found: name its directory with -I`;
  }
  if (names.length === 0) return "it defines none; is it a C header?";
  return `it defines ${names.slice(-8).join(", ")}${names.length > 8 ? " and others" : ""}`;
}

function describe({ firstHeader, includeDirectories }: Remedy): string {
  const steps = includeDirectories.map((directory) => `add -I ${directory}`);
  if (firstHeader) steps.unshift(`put --header ${firstHeader} before this header`);
  return steps.join(", and ");
}

export function layoutFromHeaders(paths: string[], name: string, build: Build): Layout {
  const sources = paths.map(readHeaderFile);
  const header = new Header(sources, build);
  const layout = caught(() => header.layOut(name)) ??
    usageError(
      `No struct ${quote(name)} is defined in ${paths.join(" or ")}: ${adviceFor(name, header)}`,
    );
  if (!(layout instanceof ShmError)) {
    if (header.missing) {
      note(
        `${quote(header.missing)} was not found, and the offsets are wrong if it sets packing or ` +
          "redefines a type: name its directory with -I",
      );
    }
    return layout;
  }
  const { message } = layout;
  if (header.isCplusplus && !message.includes("--debug-info")) {
    throw usageError(`${message} (the header is C++, and only C is read: ${USE_DEBUG_INFO})`);
  }
  const remedy = findRemedy(name, sources, build);
  throw remedy ? usageError(`${message.split("; ")[0]}; ${describe(remedy)}`) : layout;
}
