// The errors of shmctl, and of semctl with IPC_RMID.

import { userName } from "../../sys/accounts.ts";
import { type Control, kindOf } from "../calls.ts";
import { accessReason, noSuchId, verdict } from "./causes.ts";
import type { Evidence } from "./evidence.ts";

const MEMLOCK = 'RLIMIT_MEMLOCK had no room for it; raise "ulimit -l", or give it CAP_IPC_LOCK';

function invalid(call: Control, evidence: Evidence): string | undefined {
  const { id, op } = call;
  if (/^-?\d/.test(op)) return `shmctl has no operation ${op}; check the order of its arguments`;
  if (op.startsWith("SHM_STAT")) return `slot ${id} was empty, which is normal in a listing`;
  return verdict(
    noSuchId(kindOf(call), id, evidence),
    op === "IPC_SET" && !evidence.earlier?.removedBy && {
      holds: undefined,
      text: "the new owner or group is not mapped in the caller's user namespace",
      wayOut: "choose another",
    },
  );
}

function notPermitted({ op }: Control, { object }: Evidence): string | undefined {
  const owner = object?.uid ? ` ${userName(object.uid)}` : "";
  const capability = op.endsWith("LOCK") ? "CAP_IPC_LOCK" : "CAP_SYS_ADMIN";
  return verdict(
    {
      holds: undefined,
      text: `only its owner${owner}, its creator or root (${capability}) may do that`,
      wayOut: "run the program as one of them",
    },
    op === "SHM_LOCK" &&
      { holds: undefined, text: "RLIMIT_MEMLOCK was 0", wayOut: 'raise "ulimit -l"' },
  );
}

export function controlReason(
  call: Control,
  errno: string,
  evidence: Evidence,
): string | undefined {
  switch (errno) {
    case "EINVAL":
      return invalid(call, evidence);
    case "EPERM":
      return notPermitted(call, evidence);
    case "EACCES":
      return accessReason("segment", ["read"], evidence);
    case "EFAULT":
      return "its third argument points to no usable memory; pass the address of a struct";
    case "ENOMEM":
      return MEMLOCK;
  }
}
