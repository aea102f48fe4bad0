import { caught, ShmError, usageError } from "../error.ts";
import type { ByteSource } from "../source/byte_source.ts";
import { FileSource } from "../source/file_source.ts";
import { openRegular } from "../source/gentle_open.ts";
import { imageSource } from "../source/image.ts";
import { packingOf } from "../source/packing.ts";
import { ZstdSource } from "../source/zstd_source.ts";
import { splitPath } from "../sys/directory.ts";
import {
  type DumpLocation,
  imageDescribedBy,
  isPresent,
  locate,
  openMember,
  pathIn,
  readManifest,
} from "./location.ts";
import type { Manifest } from "./manifest.ts";
import { type Candidate, candidatesIn, type Form, Suspect } from "./match.ts";
import { filesOf, imageName, stemOf } from "./names.ts";
import type { OnProgress } from "./raw_image.ts";
import { type Finding, UNHASHED, UNLISTED, verifyDump } from "./verify.ts";

/** An open image, and the manifest that it has been checked against. */
export interface Evidence {
  image: ByteSource;
  manifest: Manifest;
  /** What could not be proven, though nothing speaks against it. */
  doubts: Finding[];
  /** The manifest's path, if it was found by content. */
  matched?: { image: string; manifest: string };
}

export type Examined = Evidence | { fault: Finding };

async function openInPlace(location: DumpLocation, onProgress: OnProgress): Promise<Examined> {
  const manifest = readManifest(location);
  const doubts = (await verifyDump(location, onProgress)).filter(({ status }) => status !== "ok");
  const fault = doubts.find(({ status }) => status !== "unhashed");
  if (fault) return { fault };
  const image = imageSource(openMember(location.directory, manifest.image.file));
  return { image, manifest, doubts };
}

/** Whether a dump's manifest and image are both there, under their own names. */
function isInPlace(location: DumpLocation): boolean {
  const manifest = caught(() => readManifest(location));
  if (manifest instanceof ShmError) return manifest.kind !== "not-found";
  const { file, compression } = manifest.image;
  return file === imageName(location.stem, compression !== null) &&
    isPresent(location.directory, file);
}

/** Segments with the same bytes may differ in key and owner, so a choice is never guessed. */
function choose<T extends Candidate>(matches: T[], directory: string, path: string): T | undefined {
  const bereft = matches.filter(({ manifest }) => !isPresent(directory, manifest.image.file));
  const [first, second] = bereft.length > 0 ? bereft : matches;
  if (!first || !second) return first;
  throw usageError(
    `Cannot restore ${path}: both ${first.name} and ${second.name} describe these bytes; ` +
      "choose with --manifest",
  );
}

async function openByContent(
  path: string,
  manifestPath: string | undefined,
  onProgress: OnProgress,
): Promise<Examined> {
  using unused = new DisposableStack();
  const file = unused.use(openRegular(path));
  const { directory, name } = splitPath(manifestPath ?? path);
  const named = manifestPath === undefined ? undefined : name;
  const suspect = new Suspect(file, onProgress);
  const matches: (Candidate & { form: Form })[] = [];
  for await (const candidate of candidatesIn(directory, named)) {
    const form = (named || candidate.manifest.image.sha256) &&
      await suspect.formFor(candidate.manifest);
    if (form) matches.push({ ...candidate, form });
  }
  const match = choose(matches, directory, path);
  const packing = match ? undefined : packingOf(new FileSource(file));
  if (packing && packing.name !== "zstd" && !named) {
    throw usageError(
      `Cannot restore ${path}: it is packed (${packing.name}); unpack it with "${packing.unpack}"`,
    );
  }
  if (!match && named) {
    const detail = `it does not hold the bytes that ${named} describes`;
    return { fault: { file: splitPath(path).name, status: "altered", detail } };
  }
  if (!match) {
    throw new ShmError(
      stemOf(name) ? "not-found" : "usage",
      `Cannot find a manifest for ${path}: none beside it describes these bytes; ` +
        "name one with --manifest, or restore without one with --raw",
    );
  }
  if (!match.listed) return { fault: { file: match.name, status: "unlisted", detail: UNLISTED } };
  const image = match.form === "compressed" ? new ZstdSource(file) : new FileSource(file);
  unused.move();
  const { manifest } = match;
  const unhashed: Finding = { file: splitPath(path).name, status: "unhashed", detail: UNHASHED };
  const matched = { image: path, manifest: pathIn(directory, match.name) };
  return { image, manifest, doubts: manifest.image.sha256 ? [] : [unhashed], matched };
}

function examine(
  path: string,
  manifestPath: string | undefined,
  onProgress: OnProgress,
): Promise<Examined> {
  const { directory, name } = splitPath(path);
  const stem = stemOf(name);
  const own = stem && filesOf(stem).manifest;
  if (manifestPath !== undefined || !own || !isPresent(directory, own)) {
    return openByContent(own ? imageDescribedBy(path) : path, manifestPath, onProgress);
  }
  const image = splitPath(imageDescribedBy(path)).name;
  return isInPlace(locate(path)) || !isPresent(directory, image)
    ? openInPlace(locate(path), onProgress)
    : openByContent(pathIn(directory, image), pathIn(directory, own), onProgress);
}

/** Opens the image at or described by `path`, once it is shown to be what a manifest recorded. */
export async function openEvidence(
  path: string,
  manifestPath: string | undefined,
  onProgress: OnProgress,
): Promise<Examined> {
  const examined = await examine(path, manifestPath, onProgress);
  if ("fault" in examined) return examined;
  const { image, manifest } = examined;
  if (image.size === manifest.segment.size) return examined;
  image[Symbol.dispose]();
  const sizes = `it holds ${image.size} bytes, and its manifest says ${manifest.segment.size}`;
  throw usageError(`Cannot restore ${manifest.image.file}: ${sizes}`);
}
