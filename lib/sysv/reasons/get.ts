// The errors of shmget and semget, which differ only in their words and in how memory is promised.

import { formatKey, plural } from "../../format.ts";
import { parseMeminfo } from "../../proc/meminfo.ts";
import { pageSize } from "../../sys/memory.ts";
import { SHMGET } from "../../sys/shm.ts";
import { shmDevices } from "../../sys/shm_device.ts";
import { permissionsIn } from "../access.ts";
import { type Get, kindOf, mayCreate, mustCreate, SHM_HUGE_SHIFT } from "../calls.ts";
import { accessReason, bytes, type Cause, certain, KERNEL_MEMORY, verdict } from "./causes.ts";
import type { Evidence } from "./evidence.ts";

const WORDS = {
  shmget: {
    ids: "kernel.shmmni",
    each: "kernel.shmmax",
    total: "kernel.shmall",
    amount: bytes,
    raise: "raise it",
    clean: "shmscope clean",
  },
  semget: {
    ids: "semmni",
    each: "semmsl",
    total: "semmns",
    amount: (count: bigint | number): string => plural(Number(count), "semaphore"),
    raise: "raise it in kernel.sem",
    clean: "shmscope clean --semaphores",
  },
};

function raise({ name }: Get, { isElsewhere }: Evidence): string {
  const where = isElsewhere ? " in the caller's IPC namespace" : "";
  return `have root ${WORDS[name].raise} with sysctl${where}`;
}

function makeRoom(call: Get, evidence: Evidence): string {
  const clean = WORDS[call.name].clean + (evidence.isElsewhere ? " --target PID" : "");
  return `see what "${clean}" would free, or ${raise(call, evidence)}`;
}

function existingIsSmaller(call: Get, { exists, object, earlier }: Evidence): Cause {
  const { amount } = WORDS[call.name];
  const id = object?.id ?? earlier?.id;
  const which = `${id === undefined ? `a ${kindOf(call)}` : `${kindOf(call)} ${id}`} with that key`;
  const holds = object ? call.size > object.size : exists === false ? false : undefined;
  const seen = earlier?.call?.size
    ? ` (an earlier call asked it for ${amount(earlier.call.size)})`
    : "";
  return {
    holds,
    text: holds
      ? `asked for ${amount(call.size)}, and ${which} has only ${amount(object!.size)}`
      : `${which} existed, and was smaller than ${amount(call.size)}${seen}`,
    wayOut: "ask for no more than it has, use another key, or remove it if nothing needs it",
  };
}

function overLargest(call: Get, evidence: Evidence, isCreating: boolean | undefined): Cause {
  const { amount, each } = WORDS[call.name];
  const limit = evidence.limits?.each;
  const isOver = limit === undefined ? undefined : call.size > limit;
  return {
    holds: isOver === false || isCreating === false ? false : isOver && isCreating,
    text: isOver
      ? `asked for ${amount(call.size)}, and ${each} is ${amount(limit!)}`
      : `${amount(call.size)} was more than ${each} allowed at the time`,
    wayOut: `ask for less, or ${raise(call, evidence)}`,
  };
}

function hugePageSizeOf({ flags }: Get, evidence: Evidence): number {
  const shift = flags >>> SHM_HUGE_SHIFT;
  return shift === 0 ? meminfo(evidence).get("Hugepagesize") ?? 0 : 2 ** shift;
}

function meminfo(evidence: Evidence): Map<string, number> {
  return parseMeminfo(evidence.machine("/proc/meminfo") ?? "");
}

const wantsHugePages = ({ name, flags }: Get): boolean =>
  name === "shmget" && (flags & SHMGET.HUGETLB) !== 0;

function invalid(call: Get, evidence: Evidence): string | undefined {
  const { name, size } = call;
  const signed = BigInt.asIntN(64, size);
  if (signed < 0n) {
    return verdict(
      certain(`the size is negative, ${signed}`, "look for an overflow in the program"),
    );
  }
  if (size === 0n) {
    const text = `a new ${kindOf(call)} needs at least ${
      WORDS[name].amount(1)
    }, and the call asked for 0`;
    return verdict(certain(text, "give a size, or leave out IPC_CREAT to find one that exists"));
  }
  const { exists } = evidence;
  const isCreating = mustCreate(call) || (exists === undefined ? undefined : !exists);
  const page = wantsHugePages(call) ? hugePageSizeOf(call, evidence) : undefined;
  const lacksPages = page !== undefined && !shmDevices().some((one) => one.hugePageSize === page);
  return verdict(
    !mustCreate(call) && existingIsSmaller(call, evidence),
    // semget checks its limit before it looks for the key.
    name === "semget"
      ? overLargest(call, evidence, true)
      : mayCreate(call) && overLargest(call, evidence, isCreating),
    mayCreate(call) && lacksPages && {
      holds: isCreating,
      text: `this machine has no huge pages${page ? ` of ${bytes(page)}` : ""}`,
      wayOut: "ask for a size that /sys/kernel/mm/hugepages lists, or for ordinary pages",
    },
  );
}

function noSpace(call: Get, evidence: Evidence): string | undefined {
  const { name, size } = call;
  const { amount, ids, total } = WORDS[name];
  const { limits, used, mostIds = used?.ids ?? Infinity } = evidence;
  const wayOut = makeRoom(call, evidence);
  const noIds: Cause = {
    holds: undefined,
    text: `all the ids that ${ids} allows were taken`,
    wayOut,
  };
  const noRoom: Cause = {
    holds: undefined,
    text: `${amount(size)} more would pass ${total}`,
    wayOut,
  };
  if (!limits) return verdict(noIds, noRoom);

  noIds.text = `${ids} allows ${plural(limits.ids, kindOf(call))}, and all those ids were taken`;
  noIds.holds = used && used.ids >= limits.ids;
  const isEndless = limits.total >= 2n ** 63n;
  const most = name === "shmget"
    ? `${plural(Number(limits.total) / pageSize(), "page")} (${bytes(limits.total)})`
    : amount(limits.total);
  const allowed = `${total} allows ${most} in all`;
  noRoom.holds = used ? used.total + size > limits.total : size > limits.total || undefined;
  if (noRoom.holds) {
    const taken = used ? `, with ${amount(used.total)} taken` : "";
    noRoom.text = `asked for ${amount(size)}, and ${allowed}${taken}`;
  } else if (!isEndless) {
    noRoom.text = `${allowed}, and less than ${amount(size)} of that was left`;
  }
  const idsRunOutFirst = isEndless || limits.total >= limits.each * BigInt(limits.ids);
  return verdict(noIds, !(idsRunOutFirst && mostIds >= limits.ids && !noRoom.holds) && noRoom);
}

function tooFewHugePages(call: Get, evidence: Evidence): Cause {
  const page = hugePageSizeOf(call, evidence);
  const pool = `/sys/kernel/mm/hugepages/hugepages-${page / 1024}kB`;
  const count = (name: string): number => Number(evidence.machine(`${pool}/${name}_hugepages`));
  const needed = Math.ceil(Number(call.size) / page);
  const free = count("free") - count("resv");
  const asked = `${plural(needed, "huge page")} of ${bytes(page)}`;
  const isDefault = page === meminfo(evidence).get("Hugepagesize");
  return {
    holds: needed > free || undefined,
    text: needed > free
      ? `asked for ${asked}, and the pool has ${free} free`
      : `the pool, or the cgroup's limit, had no room for ${asked}`,
    wayOut: `have root raise ${isDefault ? "vm.nr_hugepages" : `${pool}/nr_hugepages`}`,
  };
}

/** Under vm.overcommit_memory, 1 promises anything, and 2 ignores SHM_NORESERVE. */
function overcommitted({ size, flags }: Get, evidence: Evidence): Cause | false {
  const policy = evidence.machine("/proc/sys/vm/overcommit_memory");
  if (policy === "1" || (policy !== "2" && flags & SHMGET.NORESERVE)) return false;
  const memory = meminfo(evidence);
  const most = policy === "2"
    ? Math.max(0, memory.get("CommitLimit")! - memory.get("Committed_AS")!)
    : memory.get("MemTotal")! + memory.get("SwapTotal")!;
  const limit = policy === "2"
    ? "what is left of CommitLimit under vm.overcommit_memory=2"
    : "all memory and swap";
  const figure = size > most ? `, and ${limit} is ${Math.floor(most / 2 ** 20)} MiB` : "";
  return {
    holds: size > most || undefined,
    text: `the kernel would not promise ${bytes(size)}${figure}`,
    wayOut: policy === "2"
      ? "ask for less, or have root add swap or raise vm.overcommit_ratio"
      : 'ask for less, or pass SHM_NORESERVE, as "create --no-reserve" does',
  };
}

export function getReason(call: Get, errno: string, evidence: Evidence): string | undefined {
  const { name, key, flags } = call;
  const kind = kindOf(call);
  switch (errno) {
    case "EINVAL":
      return invalid(call, evidence);
    case "ENOSPC":
      return noSpace(call, evidence);
    case "EACCES":
      return accessReason(kind, permissionsIn(flags >> 6 | flags >> 3 | flags), evidence);
    case "EEXIST": {
      const id = (evidence.object ?? evidence.earlier)?.id;
      const user = id === undefined ? `another ${kind}` : `${kind} ${id}`;
      const wayOut = evidence.isOwn ? "" : ", leave out IPC_EXCL, or remove it if nothing needs it";
      return `key ${formatKey(key)} is in use by ${user}; choose another key${wayOut}`;
    }
    case "ENOENT": {
      const remover = evidence.earlier?.removedBy;
      const why = remover ? `, since ${remover} had removed it` : " in the caller's IPC namespace";
      return `no ${kind} had key ${formatKey(key)}${why}; ` +
        "start the program that creates it first, or add IPC_CREAT";
    }
    case "ENOMEM":
      if (name === "semget") return verdict(KERNEL_MEMORY);
      return verdict(
        wantsHugePages(call) ? tooFewHugePages(call, evidence) : overcommitted(call, evidence),
        KERNEL_MEMORY,
      );
    case "EPERM": {
      if (!wantsHugePages(call)) return undefined;
      const group = evidence.machine("/proc/sys/vm/hugetlb_shm_group");
      return "huge pages need CAP_IPC_LOCK, or membership of the group in vm.hugetlb_shm_group, " +
        `which is ${group}; have root set that to a group of this user's`;
    }
  }
}
