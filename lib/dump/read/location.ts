// Finds a dump's files from the path of any one of them, and opens them safely.

import { caught, ShmError, tolerate, usageError } from "../../error.ts";
import { openRegular } from "../../source/gentle_open.ts";
import { splitPath } from "../../sys/directory.ts";
import { File, OPEN, statPath } from "../../sys/file.ts";
import { type Manifest, MAX_MANIFEST_BYTES, parseManifest } from "../format/manifest.ts";
import { filesOf, isManifestName, isPlainName, stemOf } from "../format/names.ts";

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

export function isPresent(directory: string, name: string): boolean {
  return !(caught(() => statPath(pathIn(directory, name))) instanceof ShmError);
}

/** Whether a relative path stays under a directory, with no ".." and no symlink on the way. */
export function staysInside(directory: string, path: string): boolean {
  const parts = path.split("/");
  if (!parts.every(isPlainName)) return false;
  using top = File.open(directory, OPEN.PATH);
  return parts.slice(0, -1).every((_, last) =>
    tolerate(["ENOENT", "ENOTDIR"], () => top.statChild(parts.slice(0, last + 1).join("/")))
      ?.type !== "symlink"
  );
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
  return openRegular(pathIn(directory, name), { follow: false });
}

export function readMember(directory: string, name: string, limit: number): Uint8Array {
  using file = openMember(directory, name);
  return file.readAll(limit, Math.min(file.stat().size, limit));
}

export function readManifest({ directory, stem }: DumpLocation): Manifest {
  const name = filesOf(stem).manifest;
  return parseManifest(readMember(directory, name, MAX_MANIFEST_BYTES), pathIn(directory, name));
}

/** The manifest beside an image, if there is one. A manifest is not its own image. */
export function manifestBeside(path: string): Manifest | undefined {
  if (!stemOf(splitPath(path).name) || isManifestName(path)) return undefined;
  return tolerate(["ENOENT"], () => readManifest(locate(path)));
}

/** The path of the image that a manifest describes, packed or unpacked. Any other path is kept. */
export function imageDescribedBy(path: string): string {
  if (!isManifestName(path)) return path;
  const { directory, stem } = locate(path);
  const manifest = caught(() => readManifest({ directory, stem }));
  if (manifest instanceof ShmError) return path;
  const { raw, compressed } = filesOf(stem);
  const names = manifest.image.compression ? [compressed, raw] : [raw];
  return pathIn(directory, names.find((name) => isPresent(directory, name)) ?? names[0]!);
}
