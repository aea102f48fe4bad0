/**
 * Says why a System V call failed, for `create`, `attach` and `trace`. One errno has several causes.
 *
 * evidence.ts gathers the limits and the object that the call named. get.ts, attach.ts and
 * control.ts list each errno's causes, and test them against that evidence. causes.ts names the
 * cause that is proven, or else all that remain possible.
 *
 * @module
 */

import type { ShmError } from "../../error.ts";
import type { Call } from "../calls.ts";
import { attachReason, detachReason } from "./attach.ts";
import { controlReason } from "./control.ts";
import { Evidence, Inquiry } from "./evidence.ts";
import { getReason } from "./get.ts";

/** The cause and the way out. Undefined for an errno that the call is not known to give. */
export function reasonFor(call: Call, errno: string, evidence: Evidence): string | undefined {
  if (errno === "ENOSYS") {
    return "this kernel was built without System V IPC, or without huge pages";
  }
  if (errno === "EIDRM") return "another process removed it during the call";
  if (errno === "ENFILE") {
    const limit = evidence.machine("/proc/sys/fs/file-max") ?? "no more";
    return `the machine had too many open files: fs.file-max allows ${limit}; have root raise it`;
  }
  if ("key" in call) return getReason(call, errno, evidence);
  if ("op" in call) return controlReason(call, errno, evidence);
  if (call.name === "shmat") return attachReason(call, errno, evidence);
  return errno === "EINVAL" ? detachReason(call) : undefined;
}

/** For a call that this thread has just made. */
export function reasonForOwn(call: Call, { code = "" }: ShmError): string | undefined {
  const evidence = new Evidence(new Inquiry(), "self");
  evidence.lookAtNamespace(call, code);
  return reasonFor(call, code, evidence);
}
