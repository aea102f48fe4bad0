// The parts of the man page that --help leaves out.

import type { State } from "../../segment/state.ts";
import type { Row } from "./text.ts";

export const DESCRIPTION = [
  `shmscope shows what is using a machine's shared memory, lets you look inside it, and removes \
what has leaked. Run it as root to see every user's memory. With no command, it runs "usage" on a \
terminal and "list" in a script.`,
  `There are four families of shared memory: System V segments (sysv), files in /dev/shm (posix), \
memfds (memfd), and shared anonymous mappings (anon). Most commands cover only System V unless you \
give -A or --family. A holder is a process that has the memory attached, mapped or open.`,
  `Reading a segment does not change its contents, or give memory to pages that were never written. \
It can change the times and the last pid that ipcs shows, unless you give --no-attach. "clean" \
removes nothing without --yes, and keeps whatever shows a sign of use.`,
  "Data goes to standard output, and messages go to standard error.",
];

/** Each has a goal, and then its commands. The tests run them. */
export const EXAMPLES: [goal: string, ...lines: string[]][] = [
  ["Find out what is using shared memory, and who holds it:", "shmscope usage", "shmscope list -A"],
  [
    "Look at the segment with id 0, and then at its first 64 bytes:",
    "shmscope inspect 0",
    "shmscope hexdump 0 -n 64",
  ],
  [
    "Save a segment by its key, and check the copy:",
    "shmscope dump 0x0052e2c1 -o case",
    "shmscope verify case",
  ],
  [
    "See which segments have leaked, and then remove them:",
    "shmscope clean",
    "shmscope clean --yes",
  ],
];

export const STATES: Record<State, string> = {
  attached: "A process holds it.",
  pending: 'It has been removed, and stays until its last holder lets go. ipcs calls this "dest".',
  idle: `No process holds it, but it may still be needed: for example, its creator is running. \
"inspect" gives the reason.`,
  orphan:
    `No process holds it, and nothing shows that it is still needed. "clean" offers to remove \
it once it is old enough.`,
  unknown: "No holder can be seen, but some processes that might use it are hidden from you.",
};

export const FILES: Row[] = [
  ["/proc/sysvipc/shm, /proc/sysvipc/sem", "the kernel's tables of segments and semaphore sets"],
  ["/dev/shm", "the files of the posix family, unless --dir names another directory"],
  [
    "/run/shmscope, $XDG_RUNTIME_DIR/shmscope",
    "where root and other users note a segment's times and last pid before they read it",
  ],
  [
    "/var/cache/shmscope, ~/.cache/deno",
    "compiled code, which makes starting quicker and may be deleted",
  ],
  ["/usr/share/doc/shmscope", "the guides and the reference, if a system package installed them"],
];
