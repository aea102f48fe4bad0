import { type Command, type Flags, option, toggle, withDefault } from "./command.ts";
import { choice, parseOffset, parsePath, parsePid, parseSize } from "./values.ts";

export const EVERYWHERE = {
  color: withDefault("auto", choice("WHEN", ["auto", "always", "never"], "use colour")),
  help: toggle("show the command's help", { short: "h" }),
};

const NAME_IT = "give the segment's id or key with no flag, such as 32769 or 0x0052e2c1";
const FIND_BY_PROCESS = 'to find the segments of a process, run "shmscope list -A --pid PID"';

/** For every command that takes a segment. */
export const SEGMENT_HABITS: Record<string, string> = {
  "-i": NAME_IT,
  "-k": NAME_IT,
  "-m": NAME_IT,
  "-M": NAME_IT,
  "--id": NAME_IT,
  "--key": NAME_IT,
  "--shmid": NAME_IT,
  "-p": FIND_BY_PROCESS,
  "--pid": FIND_BY_PROCESS,
};

export function allFlags(command: Command): Flags {
  return { ...command.flags, ...EVERYWHERE };
}

export const JSON_FLAG = { json: toggle("print JSON", { instead: ["-j", "-J"] }) };

export const BYTES = { bytes: toggle("print sizes in bytes", { short: "b" }) };

export const TARGET = {
  target: option("PID", parsePid, "work in the container of this process", {
    complete: "pid",
    instead: ["--container", "--namespace", "--pod"],
  }),
};

/** For commands that take a `posix:` ref or --family. */
export const DIRECTORY = {
  dir: option("PATH", parsePath, "use this tmpfs or hugetlbfs directory in place of /dev/shm", {
    complete: "directory",
  }),
};

export const ALL_NAMESPACES = { "all-namespaces": toggle("cover every container too") };

/** For commands that read a segment's bytes. */
export const READING = {
  "no-attach": toggle("fail rather than change the segment's times and last pid"),
  "allow-allocate": toggle("keep reading even if that may make the segment use more memory"),
  ...TARGET,
  ...DIRECTORY,
};

/** For commands that never attach, so that a script can pass --no-attach throughout. */
export const LOOKING = {
  "no-attach": toggle("no effect", { hidden: true }),
  ...TARGET,
  ...DIRECTORY,
};

export const OFFSET = {
  offset: withDefault(
    "0",
    option("OFFSET", parseOffset, "start here; negative counts from the end", {
      short: "s",
      instead: ["-j", "--skip", "--seek", "--start"],
    }),
  ),
};

export const RANGE = {
  ...OFFSET,
  length: option("SIZE", parseSize, "stop after this many bytes", {
    short: "n",
    instead: ["-N", "-l", "--len", "--size", "--limit"],
  }),
};

export const ENDIAN = {
  endian: withDefault("little", choice("ORDER", ["little", "big"], "byte order")),
};

export const BACKUP = {
  backup: option("DIR", parsePath, "first save each segment here, and verify the copy", {
    complete: "directory",
  }),
};
