// `list` as the main bundle has it, which also takes a directory of dumps. Reading manifests needs
// more code than the bundle of list.ts alone can carry and still start quickly.

import { imageName, isManifestName, ownStemsAmong, stemOf } from "../../dump/format/names.ts";
import { outcomeOf, readCollection } from "../../dump/read/collection.ts";
import { pathIn, readManifest } from "../../dump/read/location.ts";
import { orNothing, type ShmError, usageError } from "../../error.ts";
import { SHM_PATH } from "../../memfile/refs.ts";
import type { Listed } from "../../segment/census.ts";
import { ageOf, FAMILIES } from "../../segment/segment.ts";
import { listDirectory } from "../../sys/directory.ts";
import { File, OPEN } from "../../sys/file.ts";
import { memoryFileSystemOf } from "../../sys/file_facts.ts";
import { isSameFile, tryStatPath } from "../../sys/status.ts";
import { Tally } from "../exit.ts";
import { readFlag } from "../flags/arguments.ts";
import { commaList, type Command, type Flags, type Invocation, option } from "../flags/command.ts";
import { familiesOf } from "../flags/family.ts";
import { filterOf, FILTERS } from "../flags/filters.ts";
import { printable, shellWord } from "../terminal/escape.ts";
import { humanDuration } from "../terminal/humanize.ts";
import { note } from "../terminal/output.ts";
import { type DumpFacts, factsOfDump } from "../views/dump_facts.ts";
import { amountField, type Field, SEGMENT_FIELDS } from "../views/segment_columns.ts";
import list, { type Options, printListing } from "./list.ts";

type Dumped = Listed & { image: string; dump: DumpFacts };
type DumpOptions = Omit<Options, "owner"> & { owner: string[] };

const ageWhenDumped = (row: Dumped): number => ageOf(row, Date.parse(row.dump.startedAt));

/** This machine's clock and accounts say nothing of the one that was dumped. */
const FIELDS: Record<string, Field<Dumped>> = {
  ...SEGMENT_FIELDS,
  group: { value: ({ gid }) => gid },
  age: {
    ...amountField((row) => Math.trunc(ageWhenDumped(row))),
    show: (row) => humanDuration(ageWhenDumped(row)),
  },
  image: { value: ({ image }) => image },
  dumped: { value: ({ dump }) => dump.startedAt, rank: 4.5 },
};
const COLUMNS = ["image", "name", "owner", "mode", "size", "rss", "state", "holders", "dumped"];

function noDumpsError(directory: string): ShmError {
  using pinned = File.open(directory, OPEN.PATH);
  const devShm = tryStatPath(SHM_PATH);
  let wayOut = 'name one that "shmscope dump" wrote, or leave it out to list live segments';
  if (devShm && isSameFile(devShm, pinned.stat())) {
    wayOut = 'for its files, run "shmscope list --family posix"';
  } else if (memoryFileSystemOf(pinned)) {
    wayOut = `for its files, run "shmscope list --dir ${shellWord(directory)}"`;
  }
  return usageError(`The directory ${directory} holds no dumps: ${wayOut}`);
}

function* readDumps(directory: string, stems: string[], tally: Tally): Generator<Dumped> {
  for (const stem of stems) {
    const manifest = tally.attempt(() => readManifest({ directory, stem }));
    if (!manifest) continue;
    const image = pathIn(directory, imageName(stem, manifest.image.compression !== null));
    yield { ...manifest.segment, image, dump: factsOfDump(manifest) };
  }
}

function listDumps(directory: string, options: DumpOptions): number {
  if (options.target || options.dir !== undefined) {
    throw usageError("--target and --dir are for live memory: leave them out to list dumps");
  }
  const stems = ownStemsAmong(listDirectory(directory).filter(isManifestName).map(stemOf));
  const requests = orNothing(() => readCollection(directory));
  if (stems.length === 0 && !requests) throw noDumpsError(directory);
  const tally = new Tally();
  const families = familiesOf(options, FAMILIES);
  const matches = filterOf({ ...options, owner: [] });
  const isOfOwner = ({ owner, uid }: Dumped): boolean =>
    options.owner.length === 0 || options.owner.some((one) => one === owner || one === `${uid}`);
  const dumps = readDumps(directory, stems, tally)
    .filter((row) => families.includes(row.family) && isOfOwner(row) && (matches?.(row) ?? true));
  const columns = options.columns.length > 0 ? options.columns : COLUMNS;
  printListing(dumps, options, {
    head: {},
    fields: FIELDS,
    columns,
    nameOf: ({ image }) => printable(image),
    nothing: `No dumps to show in ${directory}`,
  });
  if (requests?.some((request) => !outcomeOf(request, directory).whole)) {
    note(`The collection is not whole: "shmscope verify ${shellWord(directory)}" says why`);
  }
  return tally.code;
}

export default {
  ...list,
  // An owner stays a name until we know on which machine to look for it.
  flags: {
    ...list.flags,
    owner: { ...FILTERS.owner, read: commaList(option("USER", String, "")).read },
  },
  run(invocation: Invocation<Flags>, loadCatalog): ReturnType<Command["run"]> {
    const options = invocation.flags as unknown as DumpOptions;
    const [path] = invocation.operands;
    if (path && tryStatPath(path)?.type === "directory") return listDumps(path, options);
    const owner = readFlag("owner", FILTERS.owner, options.owner);
    return list.run({ ...invocation, flags: { ...options, owner } }, loadCatalog);
  },
} satisfies Command;
