import { tolerate, usageError } from "../error.ts";
import { splitPath } from "../sys/directory.ts";
import { File } from "../sys/file.ts";
import { type Manifest, MAX_MANIFEST_BYTES, parseManifest } from "./manifest.ts";
import { filesOf, stemOf } from "./names.ts";

/** Where a dump's files are. */
export interface DumpLocation {
  directory: string;
  stem: string;
  /** The file that it was found by. */
  name?: string;
}

export function pathIn(directory: string, name: string): string {
  return `${directory.replace(/\/+$/, "")}/${name}`;
}

/** Finds a dump from the path of its image or its manifest. */
export function locate(path: string): DumpLocation {
  const { directory, name } = splitPath(path);
  const stem = stemOf(name);
  if (stem) return { directory, stem, name };
  throw usageError(`Cannot find a manifest for ${path}: name a dump's .bin, .bin.zst or .json`);
}

/** A symlink among a dump's files could lead anywhere, so none is followed. */
export function openMember(directory: string, name: string): File {
  return File.openRegular(pathIn(directory, name), { follow: false });
}

export function readMember(directory: string, name: string, limit: number): Uint8Array {
  using file = openMember(directory, name);
  return file.readAll(limit);
}

export function readManifest({ directory, stem }: DumpLocation): Manifest {
  const name = filesOf(stem).manifest;
  return parseManifest(readMember(directory, name, MAX_MANIFEST_BYTES), pathIn(directory, name));
}

/** The manifest beside an image, if there is one. */
export function manifestBeside(path: string): Manifest | undefined {
  if (!stemOf(splitPath(path).name)) return undefined;
  return tolerate(["ENOENT"], () => readManifest(locate(path)));
}
