// Opens an image for `restore`, once it has been verified against a manifest.

import { caught, ShmError, usageError } from "../../error.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import { FileSource } from "../../source/file_source.ts";
import { openRegular } from "../../source/gentle_open.ts";
import { type ImageFormat, imageSource } from "../../source/image.ts";
import { packingOf } from "../../source/packing.ts";
import { ZstdSource } from "../../source/zstd_source.ts";
import { splitPath } from "../../sys/directory.ts";
import type { Manifest } from "../format/manifest.ts";
import { filesOf, imageName, stemOf, SUMS_NAME } from "../format/names.ts";
import type { OnProgress } from "../progress.ts";
import { ListedHashes } from "./listed_hashes.ts";
import {
  type DumpLocation,
  imageDescribedBy,
  isPresent,
  locate,
  openMember,
  pathIn,
  readManifest,
} from "./location.ts";
import { type Candidate, candidatesIn, ImageFile } from "./match.ts";
import { type Finding, UNHASHED, UNLISTED, verifyDump } from "./verify.ts";

/** An open image, and the manifest that it has been checked against. */
export interface VerifiedImage {
  image: ByteSource;
  manifest: Manifest;
  /** What could not be proven, though nothing speaks against it. */
  warnings: Finding[];
  /** The manifest's path, if it was found by content. */
  matched?: { image: string; manifest: string };
}

export type ImageOrFault = VerifiedImage | { fault: Finding };

async function openInPlace(location: DumpLocation, onProgress: OnProgress): Promise<ImageOrFault> {
  const manifest = readManifest(location);
  const warnings = (await verifyDump(location, onProgress)).filter(({ status }) => status !== "ok");
  const fault = warnings.find(({ status }) => status !== "unhashed");
  if (fault) return { fault };
  const image = imageSource(openMember(location.directory, manifest.image.file));
  return { image, manifest, warnings };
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
  const withoutImage = matches.filter(({ manifest }) => !isPresent(directory, manifest.image.file));
  const [first, second] = withoutImage.length > 0 ? withoutImage : matches;
  if (!first || !second) return first;
  throw usageError(
    `Cannot restore ${path}: both ${first.name} and ${second.name} describe these bytes; ` +
      "choose with --manifest",
  );
}

const ALONE = `no ${SUMS_NAME} came with it, so nothing shows that it has not been edited`;

/** A manifest that was moved may have left its SHA256SUMS with the image, or have none. */
function standingOf(
  { listed, sha256, manifest }: Candidate,
  directory: string,
  imageDirectory: string,
): "listed" | "unlisted" | "alone" {
  if (listed) return "listed";
  const besideImage = new ListedHashes(imageDirectory);
  if (besideImage.has(sha256)) return "listed";
  const listsImage = manifest.image.sha256 !== null && besideImage.has(manifest.image.sha256);
  return listsImage || isPresent(directory, SUMS_NAME) ? "unlisted" : "alone";
}

/** `isChosen` says that the user named the manifest, and so vouches for it. */
async function openByContent(
  path: string,
  { manifestPath, isChosen }: { manifestPath: string | undefined; isChosen: boolean },
  onProgress: OnProgress,
): Promise<ImageOrFault> {
  using unused = new DisposableStack();
  const file = unused.use(openRegular(path));
  const { directory, name } = splitPath(manifestPath ?? path);
  const named = manifestPath === undefined ? undefined : name;
  const imageFile = new ImageFile(file, onProgress);
  const matches: (Candidate & { format: ImageFormat })[] = [];
  for await (const candidate of candidatesIn(directory, named)) {
    // Without a hash only the size could match, which is not enough to choose a manifest by.
    if (!named && !candidate.manifest.image.sha256) continue;
    const format = await imageFile.formatFor(candidate.manifest);
    if (format) matches.push({ ...candidate, format });
  }
  const match = choose(matches, directory, path);
  const packing = match ? undefined : packingOf(new FileSource(file));
  if (packing && packing.name !== "zstd") {
    throw usageError(
      `Cannot restore ${path}: it is packed (${packing.name}); ${packing.wayOut}`,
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
  const standing = standingOf(match, directory, splitPath(path).directory);
  if (standing === "unlisted" || (standing === "alone" && !isChosen)) {
    return { fault: { file: match.name, status: "unlisted", detail: UNLISTED } };
  }
  const image = match.format === "compressed" ? new ZstdSource(file) : new FileSource(file);
  unused.move();
  const { manifest } = match;
  const warnings: Finding[] = [];
  if (!manifest.image.sha256) {
    warnings.push({ file: splitPath(path).name, status: "unhashed", detail: UNHASHED });
  }
  if (standing === "alone") warnings.push({ file: match.name, status: "unlisted", detail: ALONE });
  const matched = { image: path, manifest: pathIn(directory, match.name) };
  return { image, manifest, warnings, matched };
}

function openByNameOrContent(
  path: string,
  manifestPath: string | undefined,
  onProgress: OnProgress,
): Promise<ImageOrFault> {
  const { directory, name } = splitPath(path);
  const stem = stemOf(name);
  const own = stem && filesOf(stem).manifest;
  if (manifestPath !== undefined || !own || !isPresent(directory, own)) {
    const choice = { manifestPath, isChosen: manifestPath !== undefined };
    return openByContent(own ? imageDescribedBy(path) : path, choice, onProgress);
  }
  const image = splitPath(imageDescribedBy(path)).name;
  const choice = { manifestPath: pathIn(directory, own), isChosen: false };
  return isInPlace(locate(path)) || !isPresent(directory, image)
    ? openInPlace(locate(path), onProgress)
    : openByContent(pathIn(directory, image), choice, onProgress);
}

/** Opens the image at or described by `path`, once it is shown to be what a manifest recorded. */
export async function openVerifiedImage(
  path: string,
  manifestPath: string | undefined,
  onProgress: OnProgress,
): Promise<ImageOrFault> {
  const opened = await openByNameOrContent(path, manifestPath, onProgress);
  if ("fault" in opened) return opened;
  const { image, manifest } = opened;
  if (image.size === manifest.segment.size) return opened;
  image[Symbol.dispose]();
  const sizes = `it holds ${image.size} bytes, and its manifest says ${manifest.segment.size}`;
  throw usageError(`Cannot restore ${manifest.image.file}: ${sizes}`);
}
