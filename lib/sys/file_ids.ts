import { libc } from "./libc.ts";

/**
 * Makes this thread use files as another user until the result is disposed. Without CAP_SETUID and
 * CAP_SETGID it changes nothing. Root loses its power over other users' files meanwhile.
 */
export function useFilesAs({ uid, gid }: { uid: number; gid: number }): Disposable {
  const formerGid = libc.setfsgid(gid | 0);
  const formerUid = libc.setfsuid(uid | 0);
  return {
    [Symbol.dispose](): void {
      libc.setfsuid(formerUid);
      libc.setfsgid(formerGid);
    },
  };
}
