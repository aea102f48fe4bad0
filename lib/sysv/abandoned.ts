import { statAny } from "../sys/shm.ts";
import type { LiveSource } from "./routes.ts";

/** Whether a segment has been removed, so that only this long-lived reader keeps its memory. */
export function isAbandoned(id: number, source: LiveSource): boolean {
  const status = statAny(id);
  return !status || (status.marked && status.nattch <= Number(source.attached));
}
