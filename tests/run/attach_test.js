import { assertEquals, assertMatch } from "@std/assert";
import { NOBODY } from "../support/sandbox.js";
import { ROOT, test } from "../support/test.js";

test("attach --background warns a plain user, though the look is recorded", ROOT, async (box) => {
  await box.shOk("install -d -o 65534 -m 700 /run/user/65534");
  const user = await box.actor();
  const holdAs = async (who) => {
    const id = await box.orphan({ mode: 0o644 });
    await user.attach(id);
    await user.detach(id);
    const { err } = await box.ok(who, "attach", id, "--background");
    await box.ok(who, "detach", id);
    return err;
  };
  assertMatch(await holdAs(NOBODY), new RegExp(`living last user.*pid ${user.pid}.*as root`));
  await box.shOk("ls /run/user/65534/shmscope/looks-65534/*");
  assertEquals(await holdAs([]), "");
});

test("attach gives its command arguments that are not UTF-8", async (box) => {
  const id = await box.orphan();
  const { bytes } = await box.shOk(`shmscope attach ${id} -- printf '%s,' $'\\xff' '' --`);
  assertEquals([...bytes], [0xff, 44, 44, 45, 45, 44]);
});
