// The system calls that `trace` shows and that reasons/ explains, and the names of their flags.

import { formatMode } from "../format.ts";
import { SHMAT } from "../sys/mapping.ts";
import { SHMGET } from "../sys/shm.ts";

export const CALL_NAMES = ["shmget", "shmat", "shmdt", "shmctl", "semget", "semctl"] as const;
export type CallName = typeof CALL_NAMES[number];

/** For semget, `size` is the number of semaphores. */
export type Get = { name: "shmget" | "semget"; key: number; size: bigint; flags: number };
export type Attach = { name: "shmat"; id: number; address: bigint; flags: number };
export type Detach = { name: "shmdt"; address: bigint };
export type Control = { name: "shmctl" | "semctl"; id: number; op: string };
export type Call = Get | Attach | Detach | Control;

export type Kind = "segment" | "semaphore set";

export function kindOf({ name }: Call): Kind {
  return name.startsWith("shm") ? "segment" : "semaphore set";
}

const IPC = { CREAT: 0o1000, EXCL: 0o2000 } as const;
/** Above this bit, shmget's flags hold log2 of the size of the huge pages. */
export const SHM_HUGE_SHIFT = 26;

const OPS: Record<number, string> = {
  0: "IPC_RMID",
  1: "IPC_SET",
  2: "IPC_STAT",
  3: "IPC_INFO",
  11: "SHM_LOCK",
  12: "SHM_UNLOCK",
  13: "SHM_STAT",
  14: "SHM_INFO",
  15: "SHM_STAT_ANY",
};

/** From the registers of a call. Undefined for a semctl that is not IPC_RMID. */
export function decodeCall(name: CallName, words: bigint[]): Call | undefined {
  const int = (index: number): number => Number(BigInt.asIntN(32, words[index]!));
  switch (name) {
    case "shmget":
      return { name, key: int(0) >>> 0, size: words[1]!, flags: int(2) };
    case "semget":
      return { name, key: int(0) >>> 0, size: BigInt(int(1)), flags: int(2) };
    case "shmat":
      return { name, id: int(0), address: words[1]!, flags: int(2) };
    case "shmdt":
      return { name, address: words[0]! };
    case "shmctl":
      return { name, id: int(0), op: OPS[int(1)] ?? String(int(1)) };
    case "semctl":
      return int(2) === 0 ? { name, id: int(0), op: "IPC_RMID" } : undefined;
  }
}

export function mayCreate({ key, flags }: Get): boolean {
  return key === 0 || (flags & IPC.CREAT) !== 0;
}

export function mustCreate({ key, flags }: Get): boolean {
  return key === 0 || ((flags & IPC.CREAT) !== 0 && (flags & IPC.EXCL) !== 0);
}

export function formatAddress(address: bigint): string {
  return address === 0n ? "NULL" : `0x${address.toString(16)}`;
}

const named = (prefix: string, bits: Record<string, number>): [string, number][] =>
  Object.entries(bits).map(([name, bit]) => [`${prefix}_${name}`, bit]);

const FLAG_NAMES = {
  semget: named("IPC", IPC),
  shmget: [
    ...named("IPC", IPC),
    ...named("SHM", { HUGETLB: SHMGET.HUGETLB, NORESERVE: SHMGET.NORESERVE }),
  ],
  shmat: named("SHM", SHMAT),
};

/** As the program's source would have them: `IPC_CREAT|0600`. */
export function formatFlags({ name, flags }: Get | Attach): string {
  const words: string[] = [];
  let rest = name === "shmat" ? flags : flags & ~0o777;
  for (const [word, bit] of FLAG_NAMES[name]) {
    if (rest & bit) words.push(word);
    rest &= ~bit;
  }
  const shift = rest >>> SHM_HUGE_SHIFT;
  if (name === "shmget" && flags & SHMGET.HUGETLB && shift !== 0) {
    words.push({ 21: "SHM_HUGE_2MB", 30: "SHM_HUGE_1GB" }[shift] ?? `${shift}<<SHM_HUGE_SHIFT`);
    rest &= 2 ** SHM_HUGE_SHIFT - 1;
  }
  if (rest !== 0) words.push(`0x${(rest >>> 0).toString(16)}`);
  if (name !== "shmat" && flags & 0o777) words.push(formatMode(flags & 0o777));
  return words.join("|") || "0";
}
