// Programs that leave a segment for their next run.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, cleanBesideLeak, column } from "../support/cleaning.js";
import { until } from "../support/sandbox.js";
import { perlModule, test, tool } from "../support/test.js";

const STAR = ["STAR", "--genomeDir", "genome", "--genomeLoad"];

/** Indexes a genome, and writes one read from its 101st base. */
async function prepareStar(box) {
  const bases = Array.from(crypto.getRandomValues(new Uint8Array(5000)), (n) => "ACGT"[n % 4]);
  box.write("genome.fa", `>chr\n${bases.join("")}\n`);
  box.write("read.fa", `>read\n${bases.slice(100, 160).join("")}\n`);
  await box.shOk(`mkdir genome; STAR --runMode genomeGenerate --genomeDir genome \\
    --genomeFastaFiles genome.fa --genomeSAindexNbases 4 --genomeChrBinNbits 10`);
}

test("STAR finds its genome still loaded after a job is killed", tool("STAR"), async (box) => {
  await prepareStar(box);
  // The job waits for reads from a pipe that the test keeps open.
  const job = box.start(STAR, "LoadAndKeep", "--readFilesIn", "/dev/stdin");
  await until(() =>
    box.files().includes("Log.out") && /Finished loading/.test(box.read("Log.out"))
  );
  assert(box.table().every(({ nattch }) => nattch === 1));
  await cleanBesideLeak(box);
  // Debian's STAR is a script, and the aligner is its child.
  Deno.kill(box.table()[0].cpid, "SIGKILL");
  await job.child.status;
  assertMatch(column(await cleanBesideLeak(box), "detail").join(), /star segments are kept/);
  const { shmid } = box.table().find(({ size }) => size > 1);
  const [{ header }] = (await box.ok("inspect", shmid, "--contents", "--json")).json.segments;
  assertEquals(header.genomeBytes, Deno.statSync(box.path("genome/Genome")).size);
  await box.exec(STAR, "LoadAndKeep", "--readFilesIn", "read.fa");
  assertMatch(box.read("Log.out"), /Found genome in shared memory/);
  assertMatch(box.read("Aligned.out.sam"), /^read\t0\tchr\t101\t/m);
  await clean(box, "--include-persistent");
  assertEquals(box.ids(), []);
});

const perl = (module, code) => ["perl", `-M${module}`, "-e", `$| = 1; ${code}`];
const WAIT = 'print "ready\\n"; sleep';

/** Cleans beside a program that has said "ready", and again once it is killed. */
async function cleanBeforeAndAfterKill(box, command) {
  const program = box.start(command);
  await program.line();
  await cleanBesideLeak(box);
  await program.kill();
  return cleanBesideLeak(box);
}

test(
  "IPC::Shareable keeps a variable with a key, and loses one without",
  perlModule("IPC::Shareable"),
  async (box) => {
    const tied = (options, code) =>
      perl("IPC::Shareable", `tie %h, "IPC::Shareable", {${options}}; ${code}`);
    await cleanBeforeAndAfterKill(box, tied("create => 1", `$h{j} = {a => 7}; ${WAIT}`));
    assertEquals(box.ids(), []);
    await cleanBeforeAndAfterKill(box, tied("key => 42, create => 1", `$h{j} = {a => 7}; ${WAIT}`));
    assertEquals((await box.exec(tied("key => 42", "print $h{j}{a}"))).out, "7");
  },
);

test(
  "IPC::ShareLite keeps a value that several writers have grown",
  perlModule("IPC::ShareLite"),
  async (box) => {
    const share = (code) =>
      perl("IPC::ShareLite", `$s = IPC::ShareLite->new(-key => 77, -create => 1); ${code}`);
    for (const length of [1, 100000, 200000]) await box.exec(share(`$s->store("x" x ${length})`));
    assertEquals(new Set(column(box.table(), "cpid")).size, 3);
    const kept = await cleanBeforeAndAfterKill(box, share(WAIT));
    assertEquals(column(kept, "outcome"), ["kept", "kept", "kept", "kept"]);
    assertEquals((await box.exec(share("print length $s->fetch"))).out, "200000");
    await clean(box, "--include-persistent");
    assertEquals(box.ids(), []);
  },
);

test("IPC::SharedCache still has its entries", perlModule("IPC::SharedCache"), async (box) => {
  const cache = (loaded, code) =>
    perl(
      "IPC::SharedCache",
      `tie %c, "IPC::SharedCache", ipc_key => "ABCD", load_callback => sub { ["${loaded}"] },
        validate_callback => sub { 1 }; ${code}`,
    );
  await cleanBeforeAndAfterKill(box, cache("cached", `$entry = $c{a}; ${WAIT}`));
  assertEquals((await box.exec(cache("loaded again", "print $c{a}[0]"))).out, "cached");
});

test("PHP's shmop has no signature, and needs a flag to stay", tool("php"), async (box) => {
  const php = (code) => ["php", "-r", `$s = shmop_open(77, "c", 0600, 100); ${code}`];
  const read = async () => (await box.exec(php("echo shmop_read($s, 0, 5);"))).out;
  const writer = box.start(php('shmop_write($s, "hello", 0); echo "ready\\n"; sleep(99);'));
  await writer.line();
  await cleanBesideLeak(box);
  await writer.kill();
  await cleanBesideLeak(box, "--keep", "key:77");
  await clean(box, "--proven-only");
  assertEquals(await read(), "hello");
  assertEquals(column(await cleanBesideLeak(box), "basis"), ["presumed"]);
  assertEquals(await read(), "\0".repeat(5));
});
