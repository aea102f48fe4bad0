import { tryReadProcText } from "../../proc/read.ts";
import { userName } from "../../sys/accounts.ts";
import { effectiveUid } from "../../sys/credentials.ts";
import type { Manifest } from "./manifest.ts";

type HostAndUser = Pick<Manifest, "host" | "user">;

function readHostAndUser(): HostAndUser {
  const kernel = (name: string): string =>
    tryReadProcText(`/proc/sys/kernel/${name}`)?.trim() ?? "";
  const uid = effectiveUid();
  // Who logged in, which sudo does not change. It is 2^32 - 1 if nobody did.
  const loginUid = Number(tryReadProcText("/proc/self/loginuid"));
  return {
    host: {
      name: kernel("hostname"),
      bootId: kernel("random/boot_id"),
      kernel: kernel("osrelease"),
      architecture: Deno.build.arch,
    },
    user: { uid, name: userName(uid), loginUid: loginUid < 2 ** 32 - 1 ? loginUid : null },
  };
}

let known: HostAndUser | undefined;

/** Where this runs, and for whom. */
export function hostAndUser(): HostAndUser {
  known ??= readHostAndUser();
  return known;
}
