import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { parseContainerId } from "../../lib/proc/cgroup.ts";
import { keyInName, parseShmMaps } from "../../lib/proc/maps.ts";
import { parseMountinfo } from "../../lib/proc/mountinfo.ts";
import { parseStat } from "../../lib/proc/stat.ts";
import { ShmTable } from "../../lib/proc/sysvipc_shm.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { encode, pick, property, test } from "../support/test.js";

const OLD_HEADER = "key shmid perms size cpid lpid nattch uid gid cuid cgid atime dtime ctime";
const HEADER = `${OLD_HEADER} rss swap\n`;
const OLD_ROW = "-559038737  7  3640  8192 412 415  2 4294967294 100 0 1 1700000001 0 1700000000";
const ROW = `${OLD_ROW} 4096 0\n`;
const MAPS = "7f00-9f00 rw-s 00000000 00:01 0      /SYSVdeadbeef (deleted)\n";
const MOUNT = "36 25 0:4 ipc:[4026532200] /run/a\\040b rw shared:1 master:2 - nsfs nsfs rw,x=1\n";
const ID = "0123456789abcdef".repeat(4);
const stat = (name, state = "S", threads = 1) =>
  `9 (${name}) ${state} ${"0 ".repeat(16)}${threads} 0 250 0 0\n`;

function parseShmTable(bytes) {
  const table = new ShmTable(bytes);
  return Array.from({ length: table.length }, (_, index) => table.rowAt(index));
}

test("rows come in order of id", () => {
  const table = [32768, 9, 10].map((id) => ROW.replace(" 7 ", ` ${id} `)).join("");
  assertEquals(parseShmTable(encode(HEADER + table)).map(({ id }) => id), [9, 10, 32768]);
});

test("the table's key is signed, its perms carry flags, and old kernels have no rss", () => {
  const [row] = parseShmTable(encode(HEADER + ROW));
  assertEquals(
    pick(row, "key", "id", "mode", "marked", "locked", "uid", "cgid", "rss", "swap"),
    {
      ...{ key: 0xdeadbeef, id: 7, mode: 0o640, marked: true, locked: true },
      ...{ uid: 4294967294, cgid: 1, rss: 4096, swap: 0 },
    },
  );
  const [old] = parseShmTable(encode(`${OLD_HEADER}\n${OLD_ROW}\n`));
  assertEquals(old, { ...row, rss: null, swap: null });
});

test("an odd line of the table is named", () => {
  for (const odd of ["1 2 3\n", ROW.replace("3640", "689"), ROW.replace(" 7", " -7"), `1 ${ROW}`]) {
    assertThrows(() => parseShmTable(encode(HEADER + ROW + odd)), Error, "line 3 of /proc/sysvipc");
  }
  assertThrows(() => parseShmTable(encode("other columns\n")), Error, "line 1");
});

test("maps gives only shared mappings named exactly like a segment", () => {
  const name = "/SYSVdeadbeef (deleted)";
  const others = [MAPS.replace("/SYSV", "/tmp/SYSV"), MAPS.replace("rw-s", "rw-p")];
  assertEquals(parseShmMaps([...others, MAPS].join("")), [
    { start: 0x7f00, end: 0x9f00, writable: true, major: 0, minor: 1, inode: 0, name },
  ]);
  assertEquals([name, `${name}x`, "/SYSV1 (deleted)"].map(keyInName), [
    0xdeadbeef,
    undefined,
    undefined,
  ]);
});

test("a main thread that left others running is no zombie", () => {
  assertEquals([1, 3].map((threads) => parseStat(stat("x", "Z", threads)).zombie), [true, false]);
});

test("mountinfo and cgroup", () => {
  assertEquals(parseMountinfo(MOUNT), [
    {
      device: 4,
      root: "ipc:[4026532200]",
      path: "/run/a b",
      type: "nsfs",
      superOptions: ["rw", "x=1"],
      receives: true,
    },
  ]);

  const cgroups = {
    [`0::/system.slice/docker-${ID}.scope`]: ID,
    [`4:pids:/docker/${ID}`]: ID,
    [`0::/kubepods.slice/kubepods-pod1.slice/cri-containerd-${ID}.scope`]: ID,
    [`0::/machine.slice/libpod-${ID}.scope/container`]: ID,
    [`0::/machine.slice/libpod-conmon-${ID}.scope`]: null,
    "0::/lxc.payload.web/init.scope": "web",
    "0::/user.slice/user-1000.slice": null,
  };
  for (const [line, id] of Object.entries(cgroups)) assertEquals(parseContainerId(`${line}\n`), id);
});

property("no process name confuses stat", near("a) Z 1 (b", "x\ny"), (name) => {
  assertEquals(pick(parseStat(stat(name)), "command", "zombie", "started"), {
    command: name,
    zombie: false,
    started: 2.5,
  });
});

property("a damaged table gives whole numbers or is refused", near(ROW), (row) => {
  for (const parsed of parsedOrRefused(() => parseShmTable(encode(HEADER + row))) ?? []) {
    assert(Object.values(parsed).every((value) => Number.isInteger(+value) && value >= 0));
  }
});

property(
  "damaged process files give sound values or none",
  fc.tuple(near(MAPS), near(stat("x")), near(MOUNT), near(`0::/${ID}`)),
  ([maps, statText, mounts, cgroup]) => {
    for (const { name: _, ...numbers } of parseShmMaps(maps)) {
      assert(Object.values(numbers).every((value) => value >= 0));
    }
    assert(Number.isFinite(parseStat(statText)?.started ?? 0));
    for (const { path, type } of parseMountinfo(mounts)) assert(path && type);

    assert(cgroup.includes(parseContainerId(cgroup) ?? ""));
  },
);
