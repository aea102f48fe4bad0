import { caught, ShmError } from "../../error.ts";
import { differences } from "../../scan/diff.ts";
import { FileSource } from "../../source/file_source.ts";
import { imageSource } from "../../source/image.ts";
import { isSparseMember, UNPACK_AGAIN } from "../../source/sparse_member.ts";
import { listDirectory } from "../../sys/directory.ts";
import { sha256Of } from "../../sys/sha256.ts";
import { decodeText } from "../../text_file.ts";
import { MAX_SUMS_BYTES, parseChecksums } from "../format/checksums.ts";
import type { DumpRequest } from "../format/collection.ts";
import { type Manifest, MAX_MANIFEST_BYTES, parseManifest } from "../format/manifest.ts";
import {
  COLLECTION_NAME,
  filesOf,
  NEXT_COLLECTION,
  ownStemsAmong,
  stemOf,
  SUMS_NAME,
} from "../format/names.ts";
import { hashSource } from "../image/raw.ts";
import type { OnProgress } from "../progress.ts";
import { type Outcome, outcomeOf, readCollection } from "./collection.ts";
import { whyLeftPacked } from "./left_packed.ts";
import { type DumpLocation, isPresent, openMember, readMember, staysInside } from "./location.ts";
import { isUnpackedFrom } from "./unpacked.ts";

export interface Finding {
  file: string;
  status:
    | "ok"
    | "unhashed"
    | "missing"
    | "truncated"
    | "altered"
    | "unlisted"
    | "invalid"
    | "incomplete";
  detail: string;
}

export interface Verdict {
  findings: Finding[];
  /** One for each request in the directory's COLLECTION, if it has one. */
  outcomes: Outcome[];
}

export const UNHASHED = "dumped with --no-hash: its size is right, but there is no hash to check";
export const UNLISTED =
  `${SUMS_NAME} does not list it: the dump is unfinished, edited or partly copied`;
const MISMATCH = "its SHA-256 is not the recorded one";

/** A file that is absent or unfit is a finding. One that we may not read is an error. */
function findingFrom(file: string, error: ShmError): Finding {
  if (error.kind === "not-found") return { file, status: "missing", detail: "no such file" };
  if (error.kind === "usage") return { file, status: "invalid", detail: error.message };
  throw error;
}

/** Checks the dumps of one directory against its SHA256SUMS and their manifests. */
export class Verifier {
  readonly #directory: string;
  readonly #onProgress: OnProgress;
  readonly #hashes = new Map<string, string>();
  /** What is wrong with SHA256SUMS itself. */
  readonly #faults: Finding[] = [];

  constructor(directory: string, onProgress: OnProgress) {
    this.#directory = directory;
    this.#onProgress = onProgress;
    const bytes = caught(() => readMember(directory, SUMS_NAME, MAX_SUMS_BYTES));
    if (bytes instanceof ShmError) {
      this.#faults.push(findingFrom(SUMS_NAME, bytes));
      return;
    }
    const { hashes, badLines } = parseChecksums(
      decodeText(bytes),
      (name) => isPresent(directory, name),
    );
    this.#hashes = hashes;
    if (badLines.length === 0) return;
    const detail = `line ${badLines[0]} is not a checksum, or contradicts another`;
    this.#faults.push({ file: SUMS_NAME, status: "invalid", detail });
  }

  async one(stem: string, named: string | undefined): Promise<Finding[]> {
    return [...this.#faults, ...await this.#dump(stem, (file) => file === named)];
  }

  /** Every dump that is present, listed or recorded as saved, and whatever else is listed. */
  async all(): Promise<Verdict> {
    const { requests, finding } = this.#collection();
    const saved = requests.flatMap(({ items }) => items).filter(({ status }) => status === "saved");
    const names = [...listDirectory(this.#directory), ...this.#hashes.keys()];
    const stems = ownStemsAmong([...names.map(stemOf), ...saved.map(({ stem }) => stem)]);
    if (stems.length === 0 && requests.length === 0 && !finding) {
      throw new ShmError("not-found", `Cannot verify ${this.#directory}: it holds no dump`);
    }
    const findings = [...this.#faults];
    for (const stem of stems) findings.push(...await this.#dump(stem, (file) => this.#has(file)));
    const outcomes = requests.map((request) => outcomeOf(request, this.#directory));
    if (finding || outcomes.length > 0) findings.push(finding ?? await this.#wholeness(outcomes));
    const checked = new Set(findings.map(({ file }) => file));
    for (const file of this.#hashes.keys()) {
      if (checked.has(file)) continue;
      findings.push(
        staysInside(this.#directory, file)
          ? await this.#file(file)
          : { file, status: "invalid", detail: `${SUMS_NAME} names it, outside its directory` },
      );
    }
    return { findings, outcomes };
  }

  /** Earlier releases kept no record, and someone's own file of that name is none either. */
  #collection(): { requests: DumpRequest[]; finding?: Finding } {
    const file = COLLECTION_NAME;
    if (isPresent(this.#directory, NEXT_COLLECTION)) {
      const detail = "the dump was stopped while it wrote this file; repeat it with --resume";
      return { requests: [], finding: { file, status: "incomplete", detail } };
    }
    const requests = caught(() => readCollection(this.#directory)) ?? [];
    if (!(requests instanceof ShmError)) return { requests };
    return {
      requests: [],
      finding: this.#hashes.has(file) ? findingFrom(file, requests) : undefined,
    };
  }

  async #wholeness(outcomes: Outcome[]): Promise<Finding> {
    const finding = await this.#file(COLLECTION_NAME);
    if (finding.status !== "ok" || outcomes.every(({ whole }) => whole)) return finding;
    const isUnfinished = outcomes.some(({ finishedAt }) => finishedAt === null);
    const detail = isUnfinished
      ? "the dump did not finish"
      : "not all that was asked for was saved";
    return { ...finding, status: "incomplete", detail };
  }

  #has(name: string): boolean {
    return this.#hashes.has(name) || isPresent(this.#directory, name);
  }

  /** `wanted` says whether to check the image under its other name, packed or unpacked. */
  async #dump(stem: string, wanted: (file: string) => boolean): Promise<Finding[]> {
    const { finding, manifest } = await this.#manifest(stem);
    const { raw, compressed } = filesOf(stem);
    const name = manifest?.image.file ?? (this.#has(compressed) ? compressed : raw);
    const image = await this.#file(name, manifest?.image);
    if (image.status === "missing") {
      image.detail = whyLeftPacked(this.#directory, name) ?? image.detail;
    }
    const other = name === raw ? compressed : raw;
    if (!wanted(other)) return [image, finding];
    const unpacked = image.status === "missing" && finding.status === "ok" && other === raw;
    const copy = unpacked && await this.#unpacked(raw, manifest!) || await this.#copy(other, image);
    return [image, finding, copy];
  }

  /** With the compressed image gone, its manifest can still vouch for the unpacked one. */
  async #unpacked(file: string, manifest: Manifest): Promise<Finding | undefined> {
    const opened = caught(() => openMember(this.#directory, file));
    if (opened instanceof ShmError) return findingFrom(file, opened);
    using source = new FileSource(opened);
    if (this.#hashes.has(file) && (await this.#file(file)).status !== "ok") return undefined;
    if (await isUnpackedFrom(source, manifest, this.#onProgress)) {
      return { file, status: "ok", detail: `the bytes of ${manifest.image.file}` };
    }
    if (!manifest.image.contentSha256) return undefined;
    return { file, status: "altered", detail: `not the bytes of ${manifest.image.file}` };
  }

  /** A copy, as "zstd -d" makes, is proven by holding the same bytes as the proven image. */
  async #copy(file: string, image: Finding): Promise<Finding> {
    const listed = this.#hashes.has(file) ? await this.#file(file) : undefined;
    if (listed && listed.status !== "ok") return listed;
    if (image.status !== "ok") {
      return { file, status: "unlisted", detail: `only ${image.file} could vouch for it` };
    }
    const differs = caught(() => {
      using copy = imageSource(openMember(this.#directory, file));
      using original = imageSource(openMember(this.#directory, image.file));
      return !differences(copy, original).next().done;
    });
    if (differs instanceof ShmError) return findingFrom(file, differs);
    return {
      file,
      status: differs ? "altered" : "ok",
      detail: `${differs ? "not " : ""}the bytes of ${image.file}`,
    };
  }

  /** Gives the manifest only if nothing speaks against it. */
  async #manifest(stem: string): Promise<{ finding: Finding; manifest?: Manifest }> {
    const { manifest: file, raw, compressed } = filesOf(stem);
    const bytes = caught(() => readMember(this.#directory, file, MAX_MANIFEST_BYTES));
    if (bytes instanceof ShmError) return { finding: findingFrom(file, bytes) };
    const manifest = caught(() => parseManifest(bytes, file));
    const listed = this.#hashes.get(file);
    if (listed && listed !== await sha256Of(bytes)) {
      const also = manifest instanceof ShmError ? `. ${manifest.message}` : "";
      return { finding: { file, status: "altered", detail: MISMATCH + also } };
    }
    if (manifest instanceof ShmError) return { finding: findingFrom(file, manifest) };
    if (manifest.image.file !== (manifest.image.compression ? compressed : raw)) {
      const detail = `it describes ${manifest.image.file}; a dump's files must keep their names`;
      return { finding: { file, status: "invalid", detail } };
    }
    if (!listed) return { finding: { file, status: "unlisted", detail: UNLISTED }, manifest };
    return { finding: { file, status: "ok", detail: "" }, manifest };
  }

  async #file(file: string, recorded?: Manifest["image"]): Promise<Finding> {
    const opened = caught(() => openMember(this.#directory, file));
    if (opened instanceof ShmError) return findingFrom(file, opened);
    using source = new FileSource(opened);
    if (recorded && source.size !== recorded.storedSize) {
      const status = source.size < recorded.storedSize ? "truncated" : "altered";
      const cause = isSparseMember(source) ? `; it is still packed: ${UNPACK_AGAIN}` : "";
      return { file, status, detail: `${source.size} bytes, not ${recorded.storedSize}${cause}` };
    }
    const listed = this.#hashes.get(file);
    const expected = [listed, recorded?.sha256].filter(Boolean);
    if (expected.length > 0) {
      const actual = await hashSource(source, this.#onProgress);
      if (expected.some((hash) => hash !== actual)) {
        return { file, status: "altered", detail: MISMATCH };
      }
    } else if (recorded) {
      return { file, status: "unhashed", detail: UNHASHED };
    }
    return listed
      ? { file, status: "ok", detail: "" }
      : { file, status: "unlisted", detail: UNLISTED };
  }
}

export function verifyDump(dump: DumpLocation, onProgress: OnProgress): Promise<Finding[]> {
  return new Verifier(dump.directory, onProgress).one(dump.stem, dump.name);
}

export function describeFinding({ file, status, detail }: Finding): string {
  return `${file}: ${status}${detail && `: ${detail}`}`;
}
