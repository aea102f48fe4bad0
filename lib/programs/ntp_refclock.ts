import { formatUntrustedTime } from "../format.ts";
import { int64, keptOnPurpose, type Program } from "./program.ts";

const FIRST_KEY = 0x4e545030;
const UNITS = 256;

/** `struct shmTime`, through which a reference clock feeds ntpd or chronyd. */
export const ntpRefclock: Program = {
  name: "ntp-refclock",
  evidence: keptOnPurpose("ntp-refclock"),
  hasKey: (key) => key >= FIRST_KEY && key < FIRST_KEY + UNITS,
  decode(contents, key): Record<string, unknown> | null {
    const view = contents.size === 96 && contents.view(0, 96);
    if (!view) return null;
    const int32 = (offset: number): number => view.getInt32(offset, true);
    const [clock, received] = [8, 24].map((offset) => Number(int64(view, offset)));
    return {
      clockTime: formatUntrustedTime(clock),
      receiveTime: formatUntrustedTime(received),
      ageSeconds: formatUntrustedTime(received) ? Math.floor(Date.now() / 1000) - received! : null,
      unit: key - FIRST_KEY,
      mode: int32(0),
      count: int32(4),
      clockSeconds: int64(view, 8),
      clockMicroseconds: int32(16),
      clockNanoseconds: int32(52),
      receiveSeconds: int64(view, 24),
      receiveMicroseconds: int32(32),
      receiveNanoseconds: int32(56),
      leap: int32(36),
      precision: int32(40),
      samples: int32(44),
      valid: int32(48) !== 0,
    };
  },
};
