// One line for each call or gap, as text or as JSON.

import { formatKey, formatTime, plural } from "../../../format.ts";
import { type Call, formatAddress, formatFlags } from "../../../sysv/calls.ts";
import type { Gap, TracedCall } from "../../../trace/call_reader.ts";
import { jsonText, printable } from "../../terminal/escape.ts";
import { humanSize } from "../../terminal/humanize.ts";

function timeOf(epochMs: number): string {
  const second = formatTime(Math.floor(epochMs / 1000))?.slice(0, -1);
  return `${second}.${String(Math.floor(epochMs % 1000)).padStart(3, "0")}Z`;
}

function argsOf(call: Call): Record<string, string | number> {
  switch (call.name) {
    case "shmget": {
      const size = Number(call.size);
      const exact = Number.isSafeInteger(size) ? undefined : { exactSize: String(call.size) };
      return { key: formatKey(call.key), size, ...exact, flags: formatFlags(call) };
    }
    case "semget":
      return { key: formatKey(call.key), count: Number(call.size), flags: formatFlags(call) };
    case "shmat":
      return { id: call.id, address: `0x${call.address.toString(16)}`, flags: formatFlags(call) };
    case "shmdt":
      return { address: `0x${call.address.toString(16)}` };
    default:
      return { id: call.id, op: call.op };
  }
}

function argsText(call: Call): string {
  switch (call.name) {
    case "shmget":
    case "semget": {
      const key = call.key === 0 ? "IPC_PRIVATE" : formatKey(call.key);
      const size = call.name === "shmget" ? humanSize(call.size) : call.size;
      return `${key}, ${size}, ${formatFlags(call)}`;
    }
    case "shmat":
      return `${call.id}, ${formatAddress(call.address)}, ${formatFlags(call)}`;
    case "shmdt":
      return formatAddress(call.address);
    default:
      return `${call.id}, ${call.op}`;
  }
}

function resultOf({ name, result, errno }: TracedCall): number | string {
  return name === "shmat" && !errno ? `0x${result.toString(16)}` : result;
}

export function jsonLine(event: TracedCall | Gap, epochMs: number): string {
  const time = timeOf(epochMs);
  if ("lost" in event) return jsonText({ time, lost: event.lost });
  return jsonText({
    time,
    pid: event.pid || null,
    command: event.command ?? null,
    call: event.name,
    args: event.call ? argsOf(event.call) : null,
    result: resultOf(event),
    errno: event.errno ?? null,
    reason: event.reason ?? null,
  });
}

export function textLine(event: TracedCall | Gap, epochMs: number): string {
  const time = timeOf(epochMs).slice("2000-01-01T".length);
  if ("lost" in event) {
    return `${time} lost ${
      plural(event.lost, "call")
    }, which came faster than they could be written`;
  }
  const { pid, command = "?", name, call, errno, reason } = event;
  const failure = errno ? ` ${errno}: ${reason}` : "";
  const made = `${name}(${call ? argsText(call) : "?"}) = ${resultOf(event)}${failure}`;
  return printable(`${time} ${command}[${pid || "?"}] ${made}`);
}
