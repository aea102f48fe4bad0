import { tryReadProcText } from "../proc/read.ts";
import { userName } from "../sys/accounts.ts";
import { effectiveUid, hasCapability } from "../sys/credentials.ts";
import type { FileStatus } from "../sys/status.ts";

export const UNPROVABLE = "there is no way to prove that no process has it open";
export const LEASES_OFF = `${UNPROVABLE}: leases are off (fs.leases-enable)`;
export const LEASE_DENIED = `${UNPROVABLE}: a lease needs its owner or CAP_LEASE`;

/** What can be told beforehand about removing a file, which takes a lease on it. */
export class LeaseRights {
  readonly #uid = effectiveUid();
  readonly #actsAsOwner = hasCapability("FOWNER");
  readonly #leasesAny = hasCapability("LEASE");
  readonly #readsAny = hasCapability("DAC_READ_SEARCH") || hasCapability("DAC_OVERRIDE");
  #leasesAreOff: boolean | undefined;

  mayRemove({ uid }: FileStatus): boolean {
    return uid === this.#uid || this.#actsAsOwner;
  }

  whyNotOwner(status: FileStatus): string | undefined {
    if (this.mayRemove(status)) return undefined;
    const owner = status.uid === 0 ? "" : `its owner ${userName(status.uid)} or `;
    return `only ${owner}root may prove that nobody holds it, and remove it`;
  }

  whyNotPermitted(status: FileStatus): string | undefined {
    const readable = this.#readsAny || (status.mode & 0o400) !== 0;
    return this.whyNotOwner(status) ??
      (readable ? undefined : "a lease needs it readable: chmod u+r it");
  }

  whyNoLease({ uid }: FileStatus): string | undefined {
    this.#leasesAreOff ??= tryReadProcText("/proc/sys/fs/leases-enable")?.trim() === "0";
    if (this.#leasesAreOff) return LEASES_OFF;
    if (uid === this.#uid || this.#leasesAny) return undefined;
    return LEASE_DENIED;
  }
}
