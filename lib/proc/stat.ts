export interface ProcessStat {
  command: string;
  /** Exited and not yet reaped. A main thread that left others running does not count. */
  zombie: boolean;
  /** Seconds after boot. */
  started: number;
}

/** USER_HZ, which is fixed on x86-64 and arm64. */
const TICKS_PER_SECOND = 100;

/** Parses /proc/PID/stat, or gives undefined if it is not whole. */
export function parseStat(text: string): ProcessStat | undefined {
  // The name may hold spaces, newlines and parentheses, so only the last ")" ends it.
  const [open, close] = [text.indexOf("("), text.lastIndexOf(")")];
  const fields = text.slice(close + 2).split(" ");
  const [state, threads, started] = [fields[0], fields[17], fields[19]];
  if (open < 0 || close < open || !/^\d+ \d+$/.test(`${threads} ${started}`)) return undefined;
  return {
    command: text.slice(open + 1, close),
    zombie: (state === "Z" || state === "X") && Number(threads) <= 1,
    started: Number(started) / TICKS_PER_SECOND,
  };
}
