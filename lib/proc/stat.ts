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
  /** Whether it has run no program of its own since it was forked. Never a kernel thread. */
  forked: boolean;
  /** Where its stack starts, which fork keeps and exec chooses anew. Null if we may not know. */
  stack: string | null;
}

/** USER_HZ, which is fixed on x86-64 and arm64. */
const TICKS_PER_SECOND = 100;
const FLAG = { EXITING: 0x4, FORKED_NO_EXEC: 0x40, KERNEL_THREAD: 0x200000 } as const;
/** A time namespace can put a start before boot, which wraps as 64 bits of nanoseconds. */
const WRAP_SECONDS = 2 ** 64 / 1e9;

/** Parses /proc/PID/stat, or gives undefined if it is not whole. */
export function parseStat(text: string): ProcessStat | undefined {
  // The name may hold spaces, newlines and parentheses, so only the last ")" ends it.
  const [open, close] = [text.indexOf("("), text.lastIndexOf(")")];
  const fields = text.slice(close + 2).split(" ", 26);
  const [state, threads, started] = [fields[0], fields[17], fields[19]];
  if (open < 0 || close < open || !/^\d+ \d+$/.test(`${threads} ${started}`)) return undefined;
  const seconds = Number(started) / TICKS_PER_SECOND;
  return {
    command: text.slice(open + 1, close),
    zombie: (state === "Z" || state === "X") && Number(threads) <= 1,
    exiting: (Number(fields[6]) & FLAG.EXITING) !== 0 && Number(threads) <= 1,
    started: seconds > WRAP_SECONDS / 2 ? seconds - WRAP_SECONDS : seconds,
    parent: Number(fields[1]),
    group: Number(fields[2]),
    session: Number(fields[3]),
    forked:
      (Number(fields[6]) & (FLAG.FORKED_NO_EXEC | FLAG.KERNEL_THREAD)) === FLAG.FORKED_NO_EXEC,
    stack: Number(fields[25]) > 0 ? fields[25]! : null,
  };
}
