// Parses the values of flags and operands. A bad one is a usage error that says what to write.

import { quote, usageError } from "../../error.ts";
import { findGroup, findUser } from "../../sys/accounts.ts";
import { type Extras, type Flag, option } from "./command.ts";

function badSize(text: string, wayOut: string): Error {
  return usageError(`Bad size ${quote(text)}: ${wayOut}`);
}

/** A decimal number with an optional unit. */
function parseScaledSize(text: string): bigint {
  const match = /^(\d+)(?:\.(\d+))? ?(?:([kmgtp])(ib?|b)?|b|bytes?)?$/i.exec(text);
  if (!match) throw badSize(text, "write 4096, 0x1000, 4K, 4Ki, 4kB or 1.5GiB");
  const [, whole, fraction = "", prefix, suffix] = match;
  const base = suffix?.toLowerCase() === "b" ? 1000n : 1024n;
  const power = prefix ? "kmgtp".indexOf(prefix.toLowerCase()) + 1 : 0;
  const scaled = BigInt(whole + fraction) * base ** BigInt(power);
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor) throw badSize(text, `not a whole number of bytes; try ${scaled / divisor}`);
  return scaled / divisor;
}

/** `4K`, `4Ki` and `4KiB` are 4096, and `4kB` is 4000, as in coreutils. */
export function parseSize(text: string): number {
  // A sum, as systemd writes it: "1G 512M".
  if (/^(\d+[KMGTP] ?)+\d+[KMGB]$/.test(text)) {
    const total = text.match(/\d+\w/g)!.reduce((sum, term) => sum + parseSize(term), 0);
    return parseSize(String(total));
  }
  // An exponent, as Kubernetes writes it: "129e6". A small one, as in 1e3, could as well be hex.
  if (/^\d+(\.\d+)?e\+?([6-9]|1[0-5])$/i.test(text) && Number.isSafeInteger(Number(text))) {
    return Number(text);
  }
  // A leading 0 is octal to hexdump -C, and hex if it was copied from a hex view.
  if (/^0\d+$/.test(text) && Number(text) > 7) {
    throw badSize(text, "drop the leading 0 for decimal, or write 0x for hex");
  }
  const bytes = /^0x[0-9a-f]+$/i.test(text) ? BigInt(text) : parseScaledSize(text);
  if (bytes > Number.MAX_SAFE_INTEGER) throw badSize(text, "keep it under 8P");
  return Number(bytes);
}

/** Negative if it counts from the end. */
export function parseOffset(text: string): number {
  return /^-\d/.test(text) ? 0 - parseSize(text.slice(1)) : parseSize(text);
}

/** The spellings of systemd.time(7) and of Go, and systemd's lengths for a month and a year. */
const UNITS: [spellings: RegExp, seconds: number][] = [
  [/^ns(ec)?$/, 1e-9],
  [/^[u\u00b5\u03bc]s(ec)?$/, 1e-6],
  [/^(ms|msecs?|milliseconds?)$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86400],
  [/^(w|weeks?)$/, 604800],
  [/^months?$/, 2629800],
  [/^(y|years?)$/, 31557600],
];

/** NaN for an unknown unit. */
function secondsIn(unit: string): number {
  return UNITS.find(([spellings]) => spellings.test(unit))?.[1] ?? NaN;
}

/** In seconds. A bare number is refused, because 10 minutes read as 10 seconds removes too much. */
export function parseDuration(text: string): number {
  if (text === "0") return 0;
  if (/\d\s*M(?![a-zA-Z])/.test(text)) {
    throw usageError(`Bad duration ${quote(text)}: write min for minutes, or month`);
  }
  const typed = text.trim().toLowerCase();
  const parts = [...typed.matchAll(/(\d{1,12}(?:\.\d+)?|\.\d+)\s*([a-z\u00b5\u03bc]+)\s*/gy)];
  let seconds = 0;
  for (const [, amount, unit] of parts) seconds += Number(amount) * secondsIn(unit!);
  const isAllParsed = typed !== "" && parts.map(([part]) => part).join("") === typed;
  if (isAllParsed && !Number.isNaN(seconds)) return seconds;
  throw usageError(`Bad duration ${quote(text)}: write 90s, 10m, 1h30m, "2 days" or 0`);
}

/** A time to wait, where a bare number is seconds, as for sleep. */
export function parseDelay(text: string): number {
  return parseDuration(/^\d+(\.\d+)?$/.test(text) ? `${text}s` : text);
}

export function parseInterval(text: string): number {
  const seconds = parseDelay(text);
  if (seconds >= 0.001 && seconds <= 86400) return seconds;
  throw usageError(`Bad interval ${quote(text)}: choose from 1ms to 1d`);
}

export function parseMode(text: string): number {
  if (/^0*[0-7]{1,3}$/.test(text)) return parseInt(text, 8);
  throw usageError(`Bad mode ${quote(text)}: write octal from 0000 to 0777, such as 0640`);
}

export function integerFrom(
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^(\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const upTo = most === Number.MAX_SAFE_INTEGER ? "up" : `to ${most}`;
    throw usageError(`Bad number ${quote(text)}: write a whole number from ${least} ${upTo}`);
  };
}

export const parsePid: (text: string) => number = integerFrom(1, 2 ** 31 - 1);

export function parseUser(text: string): number {
  const uid = findUser(text);
  if (uid !== undefined) return uid;
  throw usageError(`Unknown user ${quote(text)}: write an exact name or a uid`);
}

export function parseGroup(text: string): number {
  const gid = findGroup(text);
  if (gid !== undefined) return gid;
  throw usageError(`Unknown group ${quote(text)}: write an exact name or a gid`);
}

export function parsePath(text: string): string {
  if (text === "") throw usageError("Bad path: it is empty");
  return text;
}

export function parseChoice<T extends string>(choices: readonly T[], text: string): T {
  const plain = (word: string): string => word.toLowerCase().replaceAll("-", "").trim();
  const found = choices.find((choice) => plain(choice) === plain(text));
  if (found !== undefined) return found;
  throw usageError(`Bad value ${quote(text)}: choose from ${choices.join(", ")}`);
}

export function choice<const T extends string>(
  value: string,
  choices: readonly T[],
  help: string,
  extras: Extras = {},
): Flag<T | undefined> {
  return option(value, (text) => parseChoice(choices, text), help, { ...extras, choices });
}
