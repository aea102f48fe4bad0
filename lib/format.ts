/** A key as `ipcs` prints it. */
export function formatKey(key: number): string {
  // Most segments are private.
  if (key === 0) return "0x00000000";
  return `0x${key.toString(16).padStart(8, "0")}`;
}

export function formatMode(mode: number): string {
  return mode.toString(8).padStart(4, "0");
}

const two = (value: number): string => value < 10 ? `0${value}` : `${value}`;

/** The first Date of a run costs 2 ms, and each toISOString more than the rest of a row. */
function isoTime(seconds: number): string {
  // Days from 0000-03-01: a year that starts in March has its leap day last.
  const days = Math.floor(seconds / 86400) + 719468;
  const era = Math.floor(days / 146097);
  const dayOfEra = days % 146097;
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36524) +
    Math.floor(dayOfEra / 146096);
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365);
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - Math.floor(yearOfEra / 100));
  const month = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * month + 2) / 5) + 1;
  const year = era * 400 + yearOfEra + Number(month >= 10);
  const clock = `${two(Math.floor(seconds / 3600) % 24)}:${two(Math.floor(seconds / 60) % 60)}`;
  return `${year}-${two((month + 2) % 12 + 1)}-${two(day)}T${clock}:${two(seconds % 60)}Z`;
}

let lastSeconds = 0;
let lastTime = "";

/** Epoch seconds in ISO 8601, or null for 0, the kernel's "never". */
export function formatTime(seconds: number): string | null {
  if (seconds === 0) return null;
  // Segments made together share their times.
  if (seconds !== lastSeconds) {
    lastSeconds = seconds;
    lastTime = isoTime(seconds);
  }
  return lastTime;
}

/** The same for a time that anyone may have set: null unless it is from 1970 to the year 8000. */
export function formatUntrustedTime(seconds: number | undefined): string | null {
  return seconds && seconds > 0 && seconds < 2e11 ? formatTime(Math.floor(seconds)) : null;
}

export function plural(count: number, noun: string): string {
  if (count === 1) return `1 ${noun}`;
  return `${count} ${noun}${noun.endsWith("s") ? "es" : "s"}`;
}

export function toHex(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
}

export function roundUp(value: number, unit: number): number {
  return Math.ceil(value / unit) * unit;
}

export function roundDown(value: number, unit: number): number {
  return value - value % unit;
}
