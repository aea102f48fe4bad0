import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { assertFails, ROOT, test, tool } from "../support/test.js";
import { withLibdw } from "./support.js";

const GCC = withLibdw(tool("gcc"));
const SOURCE = `#include <stdio.h>
  struct point { int x, y; FILE file; } point;
  int main(void) { puts("ready"); fflush(stdout); return getchar(); }`;
const PEEK = "shmscope peek ./bytes --struct point --field y --debug-info";
const SPLIT = `objcopy --only-keep-debug app app.debug; strip app`;
const BY_ID = `id=$(readelf -n app | sed -n 's/.*Build ID: //p')
  by_id=usr/lib/debug/.build-id/\${id:0:2}/\${id:2}.debug`;

async function build(box, script) {
  box.write("app.c", SOURCE);
  box.write("bytes", Uint8Array.from({ length: 1024 }, (_, at) => at === 4 ? 42 : 0));
  await box.shOk(script);
}

async function assertReads(box, file) {
  assertEquals((await box.shOk(`${PEEK} ${file}`)).out, "42\n");
}

for (const id of ["sha1", "none"]) {
  test(`a debuglink is followed and checked, with build id ${id}`, GCC, async (box) => {
    await build(
      box,
      `gcc -g -Wl,--build-id=${id} app.c -o app; ${SPLIT}; objcopy --add-gnu-debuglink=app.debug app
      mkdir .debug elsewhere; ln -s ../app elsewhere/link`,
    );
    await assertReads(box, "app");
    await box.shOk("mv app.debug .debug/");
    await assertReads(box, "elsewhere/link");
    await box.shOk(`gcc -g -O1 -Wl,--build-id=${id} app.c -o .debug/app.debug; mkfifo app.debug`);
    assertFails(await box.sh(`${PEEK} app`), 2, /no debugging information.*it is a fifo.*-g/);
    await box.shOk("rm app.debug");
    assertFails(await box.sh(`${PEEK} app`), 2, /is from another build/);
  });
}

test("dwz's shared file and .dwo files are found, or named", GCC, tool("dwz"), async (box) => {
  await build(
    box,
    `gcc -g app.c -o app; gcc -g -O1 app.c -o other; dwz -m shared -M shared app other
    gcc -g -gsplit-dwarf -c app.c -o split.o; gcc split.o -o split`,
  );
  for (const file of ["app", "split", "split.dwo"]) await assertReads(box, file);
  // libdw would block on these.
  await box.shOk("rm shared split.dwo; mkfifo shared split.dwo");
  assertFails(await box.sh(`${PEEK} app`), 2, /is in shared, which was not found/);
  assertFails(await box.sh(`${PEEK} split`), 2, /split.dwo was not found/);
});

test("a container's debug file is found, and its links stay inside", ROOT, GCC, async (box) => {
  await build(
    box,
    `gcc -g -static app.c -o app; ${SPLIT}; ${BY_ID}; mkdir -p root/{old,store} root/\${by_id%/*}
    cp app root/; cp app.debug root/store/; ln -s /store/app.debug root/$by_id; ln -s $by_id by_id`,
  );
  const enter = "mount --bind root root; cd root; pivot_root . old; exec /app";
  const container = box.start("unshare", "--mount", "sh", "-c", enter);
  await container.line();
  const exe = `/proc/${container.pid}/exe`;
  await assertReads(box, exe);
  await assertReads(box, `/proc/${container.pid}/root/$(readlink by_id)`);
  for (const target of [box.path("app.debug"), "../../../../../../app.debug"]) {
    await box.shOk(`ln -sf ${target} root/$(readlink by_id)`);
    assertFails(await box.sh(`${PEEK} ${exe}`), 2, /no debug file was found for build id/);
  }
});

test("no debuginfod server is asked", GCC, tool("strace"), async (box) => {
  await build(box, `gcc -g app.c -o app; strip app; gcc -g -c app.c`);
  const traced = "DEBUGINFOD_URLS=file://$PWD/server strace -fo trace -e trace=connect,openat";
  for (const [file, code] of [["app", 2], ["app.o", 0]]) {
    assertEquals((await box.sh(`${traced} ${PEEK} ${file}`)).code, code);
    assertMatch(box.read("trace"), /libdw\.so/);
    assertEquals(box.read("trace").match(/.*(debuginfod|\/server\/|AF_INET).*/), null);
  }
});

test("a debug file keeps its lease, its holes and its atime", GCC, tool("perl"), async (box) => {
  await build(
    box,
    `gcc -g app.c -o app; head -c 1M /dev/zero >zeros; objcopy --add-section .debug_ranges=zeros app
    cp --sparse=always app /dev/shm/app; touch -a -d 2001-01-01 /dev/shm/app`,
  );
  const status = async () => (await box.shOk("stat -c '%b %X' /dev/shm/app")).out;
  const before = await status();
  await assertReads(box, "/dev/shm/app");
  assertEquals(await status(), before);
  const script = `open F, "+<", "/dev/shm/app"; fcntl F, F_SETLEASE, F_WRLCK or die;
    $| = 1; do { print "held\\n" } while <STDIN>`;
  const holder = box.start("perl", "-MFcntl=F_SETLEASE,F_WRLCK", "-e", script);
  await holder.line();
  assertFails(await box.sh(`${PEEK} /dev/shm/app`), 5, /has a lease/);
  await holder.child.stdin.getWriter().write(new Uint8Array([10]));
  assertEquals(await holder.line(), "held");
});

test("what cannot be read is refused with the way out", ROOT, GCC, tool("g++"), async (box) => {
  await build(box, "gcc -g app.c -o app; gcc -g1 app.c -o lines; : >empty; head -c 5000 app >cut");
  await box.shOk(`g++ -g -fdebug-types-section -c app.c -o loose.o
    g++ -g -fdebug-types-section -gsplit-dwarf app.c -o loose`);
  const refusals = [
    ["app.c", 2, /not an ELF file.*--header/],
    ["empty", 2, /not an ELF file/],
    ["cut", 2, /cut short/],
    ["loose.o", 2, /without -fdebug-types-section/],
    ["loose", 2, /without -fdebug-types-section/],
    ["lines", 2, /no types.*-g/],
    [".", 2, /directory/],
    ["absent", 3, /no such file/],
  ];
  for (const [file, code, why] of refusals) assertFails(await box.sh(`${PEEK} ${file}`), code, why);
  const hide = "for lib in /usr/lib/*/libdw.so.1; do mount --bind empty $lib; done";
  assertFails(await box.sh(`${hide}; ${PEEK} app`, ["unshare", "--mount"]), 6, /libdw1/);
});

test("a crash inside libdw is reported in one line", GCC, async (box) => {
  box.write("crash.c", "int dwarf_tag(void *die) { return *(volatile int *)0; }");
  await build(
    box,
    `gcc -g app.c -o app; mkdir lib; cp /usr/lib/*/libdw.so.1 real.so
    sed -i 's/libdw\\.so\\.1/libdx.so.1/' real.so; mv real.so lib/libdx.so.1
    gcc -shared -fPIC crash.c -o lib/libdw.so.1 -Wl,--no-as-needed lib/libdx.so.1`,
  );
  assertFails(await box.sh(`LD_LIBRARY_PATH=$PWD/lib ${PEEK} app`), 2, /ended with SIGSEGV/);
});

test("a damaged file is read or refused", GCC, async (box) => {
  await build(box, "gcc -g app.c -o app; objcopy --only-keep-debug app");
  const whole = Deno.readFileSync(box.path("app"));
  const place = fc.noBias(fc.nat(whole.length - 1));
  const damage = fc.tuple(fc.option(place, { freq: 2 }), fc.array(place, { minLength: 8 }));
  const seed = Number(Deno.env.get("SHMSCOPE_SEED") ?? 1);
  for (const [length, flips] of fc.sample(damage, { seed, numRuns: 12 })) {
    const bytes = whole.slice(0, length ?? undefined);
    for (const at of flips) bytes[at] ^= 1 << at % 8;
    const result = await box.sh(`${PEEK} ${box.write("damaged", bytes)}`);
    if (result.code !== 0) assertFails(result, 2, /./);
    else assert(result.out.length > 0);
  }
});
