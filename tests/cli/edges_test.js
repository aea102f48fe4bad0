import { assert, assertEquals, assertMatch } from "@std/assert";
import { libc } from "../../lib/sys/libc.ts";
import { NEW_PIDS, PROJECT, until } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

test("in a user namespace, set never writes back the overflow id", ROOT, async (box) => {
  const id = await box.orphan();
  await box.ok("set", id, "--group", 4242);
  const inner = box.start("unshare", "--user", "sleep", 60);
  await until(() =>
    Deno.readLinkSync(`/proc/${inner.pid}/ns/user`) !== Deno.readLinkSync("/proc/self/ns/user")
  );
  for (const map of ["uid_map", "gid_map"]) {
    Deno.writeTextFileSync(`/proc/${inner.pid}/${map}`, "0 0 1\n1 100001 65535\n");
  }
  const inside = ["nsenter", "--user", "--target", inner.pid];
  assertFails(await box.run(inside, "set", id, "--mode", 640), 5, /65534.*--group/);
  assertEquals([box.row(id).gid, box.row(id).perms], [4242, 600]);
  await box.ok(inside, "set", id, "--mode", 640, "--group", 0);
});

test("root is never told to run as root, and a barred process is no failure", ROOT, async (box) => {
  // From an inner user namespace, the first process is barred as by a security module.
  const barred = await box.shOk(
    "unshare -Uri shmscope list --all-namespaces --json; exit $?",
    NEW_PIDS,
  );
  assertMatch(
    barred.err,
    /^shmscope: Cannot see the IPC namespace of 1 process: a security module/,
  );
  const id = await box.orphan();
  await box.ok("set", id, "--mode", 0);
  const refused = await box.run(["setpriv", "--bounding-set=-ipc_owner"], "hexdump", id);
  assertFails(refused, 4, /give this root CAP_IPC_OWNER/);
  assertEquals((barred.err + refused.err).match(/run as root/), null);
});

test("every function that is bound by name is in glibc 2.27", tool("objdump"), async (box) => {
  const path = Deno.readTextFileSync("/proc/self/maps").match(/\/\S+\/libc\.so\.6/)[0];
  const since = new Map();
  for (
    const [, minor, name] of (await box.exec("objdump", "-T", path)).out.matchAll(
      /GLIBC_2\.(\d+)\S* +(\w+)$/gm,
    )
  ) {
    since.set(name, Math.min(Number(minor), since.get(name) ?? Infinity));
  }
  const source = Deno.readTextFileSync(`${PROJECT}/lib/sys/libc.ts`);
  const byName = Object.getOwnPropertyNames(libc).filter((name) =>
    !source.includes(`${name}: { x86_64`)
  );
  assert(byName.includes("shmat") && since.get("statx") === 28);
  assertEquals(byName.filter((name) => !(since.get(name) <= 27)), []);
});

test("--bytes, --quiet and --json work wherever they make sense", async (box) => {
  assertEquals((await box.ok("create", "1Mi", "--json")).json, { id: 0, ref: "0" });
  for (const command of ["list", "inspect 0", "limits", "clean", "dump 0"]) {
    const { out } = await box.ok(...command.split(" "), "--bytes");
    assertEquals([/1048576/.test(out), /MiB/.test(out)], [true, false], command);
  }
  assertEquals((await box.ok("restore", "shm-0.bin", "--json")).json, { id: 1, ref: "1" });
  assertEquals(
    (await box.shOk(
      "shmscope verify . -q; shmscope rm 0 1 -q; shmscope clean -q --older-than '2 days'",
    )).out,
    "",
  );
});

test("search and watch cover every namespace", ROOT, async (box) => {
  const { lines } = await box.shOk(
    `findmnt -rnt nsfs -o TARGET | xargs -r umount -l || true
    touch pod; unshare --ipc=pod true; mkfifo ready
    shmscope watch --all-namespaces --interval 50ms --count 1 --json 2>ready & read -r <ready
    nsenter --ipc=pod sh -c 'shmscope poke $(shmscope create 9) --text needle --write' &>/dev/null; wait
    shmscope search needle --all --all-namespaces --json; stat -Lc %i pod`,
    NEW_PIDS,
  );
  const [event, match, pod] = lines.map((line) => JSON.parse(line));
  assertEquals([event.event, event.segment.namespace, match.namespace], ["created", pod, pod]);
});
