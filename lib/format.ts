/** A key as `ipcs` prints it. */
export function formatKey(key: number): string {
  return `0x${key.toString(16).padStart(8, "0")}`;
}

export function formatMode(mode: number): string {
  return mode.toString(8).padStart(4, "0");
}

let lastSeconds = 0;
let lastTime: string | null = null;

/** Epoch seconds in ISO 8601, or null for 0, the kernel's "never". */
export function formatTime(seconds: number): string | null {
  // Segments made together share their times, and a Date costs more than the rest of a row.
  if (seconds === 0) return null;
  if (seconds !== lastSeconds) {
    lastSeconds = seconds;
    lastTime = `${new Date(seconds * 1000).toISOString().slice(0, -5)}Z`;
  }
  return lastTime;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : /s$/.test(noun) ? "es" : "s"}`;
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
