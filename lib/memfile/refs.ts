import { quote, usageError } from "../error.ts";
import { toHex } from "../format.ts";
import { decodeName, encodeName } from "../sys/names.ts";
import { type Exact, exact } from "../sys/status.ts";

export const FILE_FAMILIES = ["posix", "memfd", "anon"] as const;

/** The families of shared memory that are files. */
export type FileFamily = "posix" | "memfd" | "anon";

/** `name` is relative to /dev/shm. `minor` tells apart two devices that both have the inode. */
export type FileSelector =
  | { type: "name"; name: string }
  | { type: "inode"; family: FileFamily; inode: Exact; minor?: number };

export const SHM_PATH = "/dev/shm";

let directory = SHM_PATH;

/** The directory that `posix:` refs are in: /dev/shm, unless `--dir` has named another. */
export function shmPath(): string {
  return directory;
}

export function isDefaultDirectory(): boolean {
  return directory === SHM_PATH;
}

export function setShmPath(path: string): void {
  directory = path;
}

/** The rest of a text that starts in one of the ways of naming a file there, if it does. */
export function withoutFilePrefix(text: string): string | undefined {
  if (text.startsWith(`${directory}/`)) return text.slice(directory.length + 1);
  return /^(?:posix:|\/dev\/shm\/)(.*)$/is.exec(text)?.[1];
}

/** What a shell, a list or a terminal could misread, and a `%` or `@` that we would. */
const UNSAFE = /[^\p{L}\p{N}\p{M}_.+=:/@%-]|%(?=[0-9a-fA-F]{2})|^@/gu;
const PLAIN = /^[\w.+=:/-]*$/;

export function refOfName(name: string): string {
  if (PLAIN.test(name)) return `posix:${name}`;
  const escape = (text: string): string => `%${toHex(encodeName(text), "%").toUpperCase()}`;
  return `posix:${name.replace(UNSAFE, escape)}`;
}

export function refOfInode(family: FileFamily, inode: Exact, minor?: number): string {
  return `${family}:${family === "posix" ? "@" : ""}${inode}${
    minor === undefined ? "" : `@${minor}`
  }`;
}

export function refOf(selector: FileSelector): string {
  return selector.type === "name"
    ? refOfName(selector.name)
    : refOfInode(selector.family, selector.inode, selector.minor);
}

function unescape(text: string): string {
  const bytes = text.split(/(%[0-9a-f]{2})/i).flatMap((part, index) =>
    index % 2 ? parseInt(part.slice(1), 16) : [...encodeName(part)]
  );
  return decodeName(Uint8Array.from(bytes));
}

function named(name: string, text: string): FileSelector {
  const parts = name.split("/").filter((part) => part !== "" && part !== ".");
  if (parts.length > 0 && !parts.includes("..") && !name.includes("\0")) {
    return { type: "name", name: parts.join("/") };
  }
  throw usageError(`Bad name ${quote(text)}: write posix:NAME, for a file inside ${directory}`);
}

/** Undefined if the text is not in the form of any of these families. */
export function parseFileRef(text: string): FileSelector | undefined {
  const [, prefix, rest = ""] = /^(posix|memfd|anon):(.*)$/is.exec(text) ?? [];
  const family = prefix?.toLowerCase() as FileFamily | undefined;
  if (!family) return undefined;
  if (family === "posix" && !/^@\d+$/.test(rest)) return named(unescape(rest), text);
  const [, inode, minor] = /^@?(\d{1,20})(?:@(\d{1,7}))?$/.exec(rest) ?? [];
  if (inode) {
    return { type: "inode", family, inode: exact(inode), ...minor && { minor: Number(minor) } };
  }
  throw usageError(
    `Bad segment ${quote(text)}: write ${family}:INODE, as "list --family ${family}" shows`,
  );
}

/** A path is taken as it is, with no escapes. */
export function parseShmPath(path: string): FileSelector | undefined {
  return path.startsWith(`${directory}/`) ? named(path.slice(directory.length), path) : undefined;
}

/** A name in /dev/shm, as a ref, as a path or bare. */
export function parseNewName(text: string): string {
  const file = parseFileRef(text) ?? parseShmPath(text) ?? named(text, text);
  if (file.type === "name") return file.name;
  throw usageError(
    `Bad name ${quote(text)}: only a file in ${directory} can be made; write posix:NAME`,
  );
}

/** A pattern over names, however the user has prefixed it. */
export function parseNameGlob(text: string): string {
  if (text.startsWith(`${SHM_PATH}/`) && !text.startsWith(`${directory}/`)) {
    throw usageError(`Bad name ${quote(text)}: with --dir, write a name in ${directory}`);
  }
  const glob = (withoutFilePrefix(text) ?? text).replace(/^\/+|\/+$/g, "");
  if (glob !== "" && !glob.includes("\0")) return glob;
  throw usageError(`Bad name ${quote(text)}: write a name or a pattern, such as "job-*"`);
}
