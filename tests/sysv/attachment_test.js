// The statements of shmop(2), through the public library.

import { assert, assertEquals, assertInstanceOf, assertThrows } from "@std/assert";
import * as shm from "../../lib/mod.ts";
import { lastErrno, libc } from "../../lib/sys/libc.ts";
import { GiB, MiB, NOBODY, PROJECT, SCRATCH, sleep, until } from "../support/sandbox.js";
import { decode, encode, PERL, pick, ROOT, test } from "../support/test.js";

const { attach, createSegment, removeSegment, reserve, ShmError, shmlba, statSegment } = shm;

function assertErrno(action, code, errno) {
  const error = assertThrows(action);
  assertInstanceOf(error, ShmError);
  assertEquals([error.code, error.errno], [code, errno]);
}

function segmentSaying(text, size = shmlba()) {
  const id = createSegment(size, { mode: 0o700 });
  using attachment = attach(id, { write: true });
  attachment.write(0, encode(text));
  return id;
}

function protectionAt(address) {
  const maps = Deno.readTextFileSync("/proc/self/maps");
  return maps.match(new RegExp(`^${address.toString(16)}-\\S+ (\\S+)`, "m"))?.[1];
}

/** Far from where the kernel puts things, so that no other thread takes it meanwhile. */
const FREE = 0x7a_0000_0000n;

test("shmat sets atime, lpid and nattch; shmdt sets dtime, lpid and nattch", async (box) => {
  const other = await box.actor();
  const id = await other.create(4096);
  const counters = () => pick(box.row(id), "lpid", "nattch");
  const isRecent = (time) => Math.abs(Date.now() / 1000 - time) < 60;
  const attachment = attach(id);
  assertEquals(counters(), { lpid: Deno.pid, nattch: 1 });
  assert(isRecent(box.row(id).atime) && box.row(id).dtime === 0);
  await other.attach(id);
  const { atime } = box.row(id);
  await sleep(1100);
  attachment.detach();
  assertEquals(counters(), { lpid: Deno.pid, nattch: 1 });
  assert(box.row(id).atime === atime && box.row(id).dtime > atime);
});

test("the default is read-only; write and exec are asked for", () => {
  const id = segmentSaying("a");
  const cases = [[{}, "r--s"], [{ write: true }, "rw-s"], [{ exec: true }, "r-xs"]];
  for (const [options, protection] of cases) {
    using attachment = attach(id, options);
    assertEquals(protectionAt(attachment.address), protection);
    assertEquals(attachment.address % BigInt(shmlba()), 0n);
  }
});

test("one segment can be attached several times, and using detaches", (box) => {
  const id = createSegment(100);
  {
    using reader = attach(id);
    using writer = attach(id, { write: true });
    writer.write(97, encode("end"));
    assertEquals(decode(reader.read(97, 3)), "end");
    assertEquals(box.row(id).nattch, 2);
  }
  assertEquals(box.row(id).nattch, 0);
});

test("a chosen address must be aligned and free, unless rounded", () => {
  const id = segmentSaying("a");
  assertErrno(() => attach(id, { address: FREE + 1n }), "EINVAL", 22);
  using rounded = attach(id, { address: FREE + BigInt(shmlba() - 1), round: true });
  assertEquals(rounded.address, FREE);
  assertErrno(() => attach(id, { address: FREE }), "EINVAL", 22);
  using exact = attach(id, { address: FREE + BigInt(shmlba()) });
  assertEquals(exact.address, FREE + BigInt(shmlba()));
  for (const address of [-1n, 2n ** 64n, 1n]) {
    assertErrno(() => attach(id, { address, round: true }), "EINVAL", 22);
  }
});

test("remap replaces a reservation or an attachment, which then throws", (box) => {
  const [first, second] = [segmentSaying("first", MiB), segmentSaying("second")];
  const room = reserve(2 * MiB);
  const old = attach(first, { address: room.address, remap: true });
  room[Symbol.dispose]();
  assertEquals(decode(old.read(0, 5)), "first");
  using replacement = attach(second, { address: old.address, remap: true });
  assertThrows(() => old.read(0, 1), ShmError, "detached");
  old.detach();
  assertEquals(decode(replacement.read(0, 6)), "second");
  assertEquals([box.row(first).nattch, box.row(second).nattch], [0, 1]);
});

test("remap never covers the runtime's memory", () => {
  const id = segmentSaying("a", MiB);
  const heap = new Uint8Array(4 * MiB).fill(7);
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(heap)) + BigInt(MiB);
  assertErrno(() => attach(id, { address, round: true, remap: true }), "EINVAL", 22);
  assert(heap.every((byte) => byte === 7));
  using small = reserve(4096);
  assertErrno(() => attach(id, { address: small.address, remap: true }), "EINVAL", 22);
  assertErrno(() => attach(id, { remap: true }), "EINVAL", 22);
});

test("a marked segment can be attached, and goes at the last detach", (box) => {
  const id = segmentSaying("kept");
  const first = attach(id);
  assertEquals(removeSegment(id), "marked");
  const second = attach(id);
  first.detach();
  assertEquals(decode(second.read(0, 4)), "kept");
  second.detach();
  assertEquals(box.ids(), []);
  assertErrno(() => attach(id), "EINVAL", 22);
});

test("misuse throws or is harmless", () => {
  const id = segmentSaying("a", 100);
  const attachment = attach(id);
  assertErrno(() => attachment.write(0, encode("x")), "EACCES", 13);
  for (const [offset, length] of [[100, 1], [-1, 1], [0, 101], [0.5, 1], [NaN, 1], [0, -1]]) {
    assertThrows(() => attachment.read(offset, length), ShmError);
  }
  const copy = attachment.read(0, 1);
  attachment.detach();
  attachment.detach();
  assertThrows(() => attachment.read(0, 1), ShmError, "detached");
  assertEquals(decode(copy), "a");
  using writer = attach(id, { write: true });
  assertThrows(() => writer.write(99, encode("xx")), ShmError);
  for (const notBytes of ["text", [1], { length: 50 }, new Uint32Array(2), null]) {
    assertThrows(() => writer.write(0, notBytes));
  }
  for (const bad of [2 ** 32 + id, -1, 0.5]) assertErrno(() => attach(bad), "EINVAL", 22);
});

test("reading an attachment leaves holes as holes", (box) => {
  const id = createSegment(GiB, { noReserve: true });
  using attachment = attach(id, { write: true });
  attachment.write(MiB, encode("x"));
  assertEquals(attachment.read(0, 8 * MiB).indexOf(0x78), MiB);
  assertEquals(box.row(id).rss, shmlba());
});

test("fork inherits attachments; exec and exit detach them", PERL, async (box) => {
  const id = createSegment(1);
  const script = `$| = 1; shmat(${id}, undef, 0); $child = fork or sleep; print "$child\n";
    <STDIN>; exec "sleep", 600`;
  const parent = box.start("perl", "-MIPC::SysV=shmat", "-e", script);
  const child = Number(await parent.line());
  const holders = () => shm.listSegments()[0].holders.map(({ pid }) => pid);
  assertEquals(holders(), [parent.pid, child]);
  await parent.child.stdin.close();
  await until(() => statSegment(id).nattch === 1);
  assertEquals(holders(), [child]);
  Deno.kill(child, "SIGKILL");
  await until(() => statSegment(id).nattch === 0);
  assertEquals(holders(), []);
});

test("shmget's errors carry errno", (box) => {
  createSegment(1, { key: -5 });
  assertEquals(shm.findSegment("key:4294967291").size, 1);
  assertErrno(() => createSegment(1, { key: -5 }), "EEXIST", 17);
  assertErrno(() => createSegment(0), "EINVAL", 22);
  assertErrno(() => shm.findSegment("0x77"), "ENOENT", 2);
  box.sysctl("shmmni", 1);
  assertErrno(() => createSegment(1), "ENOSPC", 28);
});

test("errno is right however often calls fail", () => {
  for (let i = 0; i < 100_000; i++) {
    assertEquals([libc.shmdt(4096), lastErrno(), libc.close(-1), lastErrno()].join(), "-1,22,-1,9");
  }
});

test("shmat gives ENOMEM when the address space has no room", () => {
  const id = createSegment(2 ** 52, { noReserve: true });
  assertErrno(() => attach(id), "ENOMEM", 12);
});

test("an ordinary user gets EACCES for each missing permission", ROOT, async (box) => {
  const ids = [0o600, 0o604].map((mode) => createSegment(1, { mode }));
  await box.shOk(`cp -r '${PROJECT}/lib' . && chmod -R a+rX lib`);
  box.write(
    "try.js",
    `import { attach, removeSegment } from "./lib/mod.ts";
    const code = (action) => { try { action(); return "ok"; } catch (error) { return error.code; } };
    console.log(code(() => attach(${ids[0]})), code(() => attach(${ids[1]})),
      code(() => attach(${ids[1]}, { write: true })), code(() => attach(${ids[1]}, { exec: true })),
      code(() => removeSegment(${ids[1]})));`,
  );
  const script = `DENO_DIR=cache ${SCRATCH}/bin/deno run --no-config --allow-ffi try.js`;
  assertEquals((await box.shOk(script, NOBODY)).out, "EACCES ok EACCES EACCES EPERM\n");
});

test("struct shmid_ds agrees with lsipc in every field", ROOT, async (box) => {
  const [creator, user] = [await box.actor(NOBODY), await box.actor()];
  const id = await creator.create(12345, 0xdeadbeef, 0o640);
  shm.updateSegment(id, { uid: 11, gid: 22 });
  for (const step of ["attach", "attach", "detach"]) await sleep(1010).then(() => user[step](id));
  const names = "KEY,ID,PERMS,UID,GID,CUID,SIZE,NATTCH,CPID,LPID,ATTACH,DETACH,CTIME";
  const flags = "--bytes --numeric-perms --time-format iso --raw --noheadings";
  const theirs = (await box.shOk(`lsipc -m ${flags} -o ${names}`)).out.trim().split(" ")
    .map((text, i) => i > 9 ? Date.parse(text) / 1000 : i === 2 ? parseInt(text, 8) : +text);
  const status = statSegment(id);
  const fields = "key id mode uid gid cuid size nattch cpid lpid atime dtime ctime".split(" ");
  assertEquals(fields.map((name) => status[name]), theirs);
  // lsipc 2.38 prints the creator's uid as CGID.
  assertEquals(status.cgid, 100);
});

test("the library exports only what is supported", () => {
  assertEquals(
    Object.keys(shm).join(" "),
    "ShmError attach createSegment findSegment listSegments openSegment removeSegment reserve " +
      "shmlba statSegment updateSegment",
  );
});
