// Finds the files that hold a program's DWARF: the program itself or its separate debug file, the
// file that dwz shares between programs, and the .dwo files of -gsplit-dwarf. The names come from
// an untrusted file, so each is opened gently, and used only if its id or checksum is right.

import { caught, ShmError, usageError } from "../../error.ts";
import { CHUNK_SIZE, split } from "../../scan/walk.ts";
import { assertRegular, openPinned } from "../../source/gentle_open.ts";
import { tryReadLink } from "../../proc/read.ts";
import { splitPath } from "../../sys/directory.ts";
import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfFile, isElf } from "../../sys/dwarf_file.ts";
import { File, OPEN } from "../../sys/file.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { nodeModule } from "../../sys/node_module.ts";
import { AT } from "./constants.ts";
import { type Resolved, resolveInRoot } from "./root.ts";

const DEBUG_DIRECTORY = "/usr/lib/debug";

interface Place {
  /** "/", or the /proc/PID/root of the process that the program belongs to. */
  root: string;
  path: string;
}

interface Found extends Place {
  elf: DwarfFile;
}

/** What a program's debugging information consists of. */
export interface DebugFiles {
  main: DwarfFile;
  units: Die[];
  /** Why some split units could not be read. */
  missing?: string;
}

const directoryOf = (path: string): string => splitPath(path).directory;

function openElf({ pinned, path }: Resolved, root: string): Found {
  using _pinned = pinned;
  const status = pinned.stat();
  assertRegular(status, pinned.path);
  // The files of /proc claim to be empty, and opening some of them has effects.
  const file = status.size > 0 ? openPinned(pinned).file : undefined;
  if (file && isElf(file)) return { root, path, elf: new DwarfFile(file) };
  file?.close();
  const wayOut = "give a program, library, object or debug file; for C source, use --header";
  throw usageError(`Cannot read ${pinned.path}: it is not an ELF file; ${wayOut}`);
}

function openProgram(given: string): Found {
  const [, process, inside] = /^(\/proc\/\d+)\/(?:root(\/.*)|.*)$/.exec(given) ?? [];
  const root = process ? `${process}/root` : "/";
  if (inside) return openElf(resolveInRoot(root, inside), root);
  const pinned = File.open(given, OPEN.PATH);
  const path = (tryReadLink(`/proc/self/fd/${pinned.fd}`) ?? given).replace(/ \(deleted\)$/, "");
  // After chroot, the kernel still shows us the path from outside.
  const jail = process ? tryReadLink(root) : undefined;
  const isJailed = jail !== undefined && path.startsWith(`${jail}/`);
  return openElf({ pinned, path: isJailed ? path.slice(jail.length) : path }, root);
}

/** The first of these files that fits. Failing that, why the first one that exists is of no use. */
function firstFitting(places: Place[], fits: (elf: DwarfFile) => boolean): Found | string {
  let obstacle = "";
  for (const { root, path } of places) {
    const found = caught(() => openElf(resolveInRoot(root, path), root));
    if (found instanceof ShmError) {
      if (found.kind !== "not-found") obstacle ||= ` (${found.message.replace(/; .*/, "")})`;
      continue;
    }
    if (fits(found.elf)) return found;
    const fault = found.elf.sections.size === 0 ? "is damaged" : "is from another build";
    obstacle ||= ` (${found.elf.file.path} ${fault})`;
    found.elf.file.close();
  }
  return obstacle;
}

/** A build id names the same file everywhere, so the host's copy serves a container too. */
function placesOfBuildId(id: string | undefined, root: string): Place[] {
  if (!id) return [];
  const path = `${DEBUG_DIRECTORY}/.build-id/${id.slice(0, 2)}/${id.slice(2)}.debug`;
  return [...new Set([root, "/"])].map((root) => ({ root, path }));
}

function crcOf(file: File): number {
  const buffer = new Uint8Array(CHUNK_SIZE);
  let crc = 0;
  for (const { start, end } of split({ start: 0, end: file.stat().size }, CHUNK_SIZE)) {
    const chunk = buffer.subarray(0, end - start);
    file.readAt(chunk, start);
    crc = nodeModule("node:zlib").crc32(chunk, crc);
  }
  return crc;
}

/** Looks where gdb does. */
function separateDebugFile({ root, path, elf }: Found): Found {
  const { buildId, debugLink } = elf;
  const directory = directoryOf(path);
  const linked = debugLink ? [directory, `${directory}/.debug`, DEBUG_DIRECTORY + directory] : [];
  const places = [
    ...placesOfBuildId(buildId, root),
    ...linked.map((directory) => ({ root, path: `${directory}/${debugLink!.name}` })),
  ];
  const found = firstFitting(
    places,
    (it) => it.hasDwarf && (buildId ? it.buildId === buildId : crcOf(it.file) === debugLink!.crc),
  );
  if (typeof found !== "string") return found;
  // The table of sections comes last in a file, so it is the first thing lost.
  if (elf.sections.size === 0) throw new DwarfError("it has no sections, as if cut short");
  const id = buildId ? ` for build id ${buildId}` : "";
  throw usageError(
    `${elf.file.path} has no debugging information, and no debug file was found${id}${found}: ` +
      "install its -dbgsym or -debuginfo package, name its debug file, or build it with -g",
  );
}

function sharedFile({ root, path, elf }: Found): DwarfFile | undefined {
  const link = elf.altLink;
  if (!link) return undefined;
  const { name, buildId } = link;
  const places = [
    { root, path: name.startsWith("/") ? name : `${directoryOf(path)}/${name}` },
    ...placesOfBuildId(buildId, root),
    // A debug package that was unpacked, and not installed.
    { root, path: path.split(`${DEBUG_DIRECTORY}/`)[0] + name },
  ];
  const found = firstFitting(places, (it) => it.buildId === buildId && !it.altLink);
  if (typeof found !== "string") return found.elf;
  throw usageError(
    `Part of the debugging information of ${elf.file.path} is in ${name}, which was not ` +
      `found${found}: install the whole debug package`,
  );
}

/** The units of a skeleton's .dwo file, or why there are none. */
function splitUnits(skeleton: Die, name: string, { root, path }: Found): Die[] | string {
  const beside = directoryOf(path);
  const built = skeleton.text(AT.compilationDirectory) ?? "";
  const paths = [
    name.startsWith("/") ? name : `${built.startsWith("/") ? built : beside}/${name}`,
    `${beside}/${name}`,
    `${beside}/${splitPath(name).name}`,
  ];
  const { id } = skeleton.unit;
  const found = firstFitting(
    paths.map((path) => ({ root, path })),
    (it) => it.hasDwarf && !it.altLink && unitsOf(it).some((top) => top.unit.id === id),
  );
  if (typeof found === "string") return `${name} was not found${found}`;
  using _file = found.elf.file;
  return found.elf.units();
}

/** Why libdw would misread a sound file, and the way out. */
function whyUnsupported({ sections }: DwarfFile): string | undefined {
  if (sections.has(".debug_cu_index")) return ".dwp files are not supported; give a .dwo file";
  if (sections.has(".debug_sup")) {
    return "the output of dwz --dwarf-5 is not supported; give the file as it was before dwz";
  }
  const hasLooseUnits = [...sections]
    .some(([name, { isUnmerged }]) => isUnmerged && /^\.debug_(info|types)/.test(name));
  if (hasLooseUnits) {
    return "its type units have not been linked; build it without -fdebug-types-section";
  }
}

function unitsOf(elf: DwarfFile): Die[] {
  const { path } = elf.file;
  const unsupported = whyUnsupported(elf);
  if (unsupported) throw usageError(`Cannot read ${path}: ${unsupported}`);
  try {
    return elf.units();
  } catch (error) {
    if (!(error instanceof DwarfError) || !elf.sections.get(".debug_info")?.isZstd) throw error;
    throw usageError(
      `Cannot read ${path}: its debugging information is compressed with zstd, which needs ` +
        "elfutils 0.189; give a copy made by objcopy --decompress-debug-sections",
    );
  }
}

export function openDebugFiles(path: string): DebugFiles {
  const program = openProgram(path);
  const found = program.elf.hasDwarf ? program : separateDebugFile(program);
  const tops = unitsOf(found.elf);
  const shared = sharedFile(found);
  if (shared) found.elf.setAlt(shared);
  let missing: string | undefined;
  const units = tops.flatMap((top) => {
    const name = top.text(AT.dwoName) ?? top.text(AT.gnuDwoName);
    if (name === undefined || found.elf.sections.has(".debug_info.dwo")) return [top];
    const split = splitUnits(top, name, found);
    if (typeof split !== "string") return split;
    missing ??= split;
    return [];
  });
  return { main: found.elf, units, missing };
}
