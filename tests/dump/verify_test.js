import { assertEquals, assertMatch } from "@std/assert";
import { assertFails, test, tool } from "../support/test.js";

async function faults(box, path = "case") {
  const { code, json } = await box.run("verify", path, "--json");
  assertEquals(code, json.ok ? 0 : 1);
  return json.files.filter((f) => f.status !== "ok").map((f) => `${f.file} ${f.status}`).join();
}

test("verify names each missing, truncated or altered file", async (box) => {
  await box.ok("dump", await box.orphan({ data: [[0, "evidence"]] }), "-o", "good");
  const damages = {
    "true": "",
    "rm shm-0.bin": "shm-0.bin missing",
    "rm shm-0.json": "shm-0.json missing",
    "truncate -s 10 shm-0.bin": "shm-0.bin truncated",
    "echo >>shm-0.bin": "shm-0.bin altered",
    "sed -i s/evidence/Evidence/ shm-0.bin": "shm-0.bin altered",
    "sed -i s/0600/0666/ shm-0.json": "shm-0.json altered",
    "sed -i s/evidence/Evidence/ shm-0.bin; sha256sum shm-* >SHA256SUMS": "shm-0.bin altered",
    "sed -i /json/d SHA256SUMS": "shm-0.json unlisted",
    "echo junk >>SHA256SUMS": "SHA256SUMS invalid",
    "rm SHA256SUMS": "SHA256SUMS missing,shm-0.bin unlisted,shm-0.json unlisted",
    "ln -sf ../good/shm-0.bin .": "shm-0.bin invalid",
    "rm shm-0.bin; mkfifo shm-0.bin": "shm-0.bin invalid",
  };
  for (const [damage, expected] of Object.entries(damages)) {
    await box.shOk(`rm -rf case; cp -r good case; cd case; ${damage}`);
    assertEquals(await faults(box), expected, damage);
    assertEquals(await faults(box, "case/shm-0.bin"), expected, damage);
  }
});

test("an unpacked copy is checked against its compressed image", tool("zstd"), async (box) => {
  await box.ok("dump", await box.orphan(), "-o", "case", "--compress");
  await box.shOk("zstd -qd case/shm-0.bin.zst");
  assertEquals(await faults(box, "case/shm-0.bin"), "");
  const sums = box.read("case/SHA256SUMS");
  box.write("case/SHA256SUMS", `${sums}${"0".repeat(64)}  shm-0.bin\n`);
  assertEquals(await faults(box), "shm-0.bin altered");
  box.write("case/SHA256SUMS", sums);
  await box.shOk("printf x | dd of=case/shm-0.bin conv=notrunc");
  for (const path of ["case", "case/shm-0.bin"]) {
    assertEquals(await faults(box, path), "shm-0.bin altered");
  }
  assertEquals(await faults(box, "case/shm-0.bin.zst"), "");
});

test("verify says plainly when there is no hash, or no dump", async (box) => {
  assertFails(await box.run("verify", "."), 3, /no dump/);
  assertFails(await box.run("verify", "./shm-9.bin"), 3, /shm-9.bin/);
  await box.ok("dump", await box.orphan(), "-o", "case", "--no-hash");
  assertEquals(await faults(box), "shm-0.bin unhashed");
  assertMatch((await box.run("verify", "case")).out, /no hash to check/);
});
