import type { Contents } from "../source/byte_source.ts";
import { aerospike } from "./aerospike.ts";
import { gpsd } from "./gpsd.ts";
import { ntpRefclock } from "./ntp_refclock.ts";
import { phpSysvshm } from "./php_sysvshm.ts";
import { postgresql } from "./postgresql.ts";
import type { Kind } from "./program.ts";

/** Headers come first: they are better evidence than a key. */
export const KINDS: readonly Kind[] = [postgresql, phpSysvshm, ntpRefclock, gpsd, aerospike];

export function persistentKindByKey(key: number): Kind | undefined {
  return KINDS.find((kind) => kind.persistent && kind.hasKey?.(key));
}

export function identify(contents: Contents, key: number): Kind | undefined {
  return KINDS.find((kind) => kind.hasHeader?.(contents) || kind.hasKey?.(key));
}
