export interface ProcessStat {
  command: string;
  /** Exited and not yet reaped. A main thread that left others running does not count. */
  zombie: boolean;
  /** A zombie, or on its way to being one. */
  exiting: boolean;
  /** Seconds after boot. */
  started: number;
  parent: number;
  group: number;
  session: number;
  hasTerminal: boolean;
  kernelThread: boolean;
  /** Whether it has run no program of its own since it was forked. Never a kernel thread. */
  forked: boolean;
  /** Where its stack starts, which fork keeps and exec chooses anew. Null if we may not know. */
  stack: string | null;
}

/** The fields of proc_pid_stat(5), counted from the one after the name. */
const FIELD = {
  state: 0,
  parent: 1,
  group: 2,
  session: 3,
  terminal: 4,
  flags: 6,
  threads: 17,
  started: 19,
  stack: 25,
} as const;
/** USER_HZ, which is fixed on x86-64 and arm64. */
const TICKS_PER_SECOND = 100;
const FLAG = { EXITING: 0x4, FORKED_NO_EXEC: 0x40, KERNEL_THREAD: 0x200000 } as const;
/** A time namespace can put a start before boot, which wraps as 64 bits of nanoseconds. */
const WRAP_SECONDS = 2 ** 64 / 1e9;

const isNumber = (field = ""): boolean => /^\d+$/.test(field);

/** Parses /proc/PID/stat, or gives undefined if it is not whole. */
export function parseStat(text: string): ProcessStat | undefined {
  // The name may hold spaces, newlines and parentheses, so only the last ")" ends it.
  const open = text.indexOf("(");
  const close = text.lastIndexOf(")");
  if (open < 0 || close < open) return undefined;
  const fields = text.slice(close + 2).split(" ", FIELD.stack + 1);
  if (!isNumber(fields[FIELD.threads]) || !isNumber(fields[FIELD.started])) return undefined;
  const state = fields[FIELD.state];
  const flags = Number(fields[FIELD.flags]);
  const isLastThread = Number(fields[FIELD.threads]) <= 1;
  const seconds = Number(fields[FIELD.started]) / TICKS_PER_SECOND;
  return {
    command: text.slice(open + 1, close),
    zombie: (state === "Z" || state === "X") && isLastThread,
    exiting: (flags & FLAG.EXITING) !== 0 && isLastThread,
    started: seconds > WRAP_SECONDS / 2 ? seconds - WRAP_SECONDS : seconds,
    parent: Number(fields[FIELD.parent]),
    group: Number(fields[FIELD.group]),
    session: Number(fields[FIELD.session]),
    hasTerminal: fields[FIELD.terminal] !== "0",
    kernelThread: (flags & FLAG.KERNEL_THREAD) !== 0,
    forked: (flags & FLAG.FORKED_NO_EXEC) !== 0 && (flags & FLAG.KERNEL_THREAD) === 0,
    stack: Number(fields[FIELD.stack]) > 0 ? fields[FIELD.stack]! : null,
  };
}
