import { namedFile } from "../../lib/memfile/memfile.ts";
import { removeIfUnheld } from "../../lib/memfile/proven_removal.ts";
import { currentRoot } from "../../lib/memfile/shm_root.ts";
import { walk } from "../../lib/memfile/walk.ts";
import { orNothing } from "../../lib/error.ts";
import { takeLease } from "../../lib/sys/lease.ts";
import { File } from "../../lib/sys/file.ts";
import { PROJECT } from "../support/sandbox.js";

const BATCH = 200;

/** Each gives how many of the files it removed. */
export const METHODS = {
  "lease, set aside, wait, check": (root, files) =>
    [...removeIfUnheld(root, files.map((file) => [file])).values()].filter((fate) =>
      fate === "removed"
    )
      .length,
  /** The obvious way, to show that the race can be seen. */
  "unlink under the lease": (_, files) =>
    files.filter(({ name }) =>
      orNothing(() => {
        using file = File.open(`/dev/shm/${name}`);
        takeLease(file);
        Deno.removeSync(file.path);
        return true;
      })
    ).length,
};

/** A round is one attempt to remove a file while another process keeps opening it. */
export async function race(box, method, rounds) {
  await box.shOk(`cc -O2 -o opener '${PROJECT}/tests/stress/opener.c'`);
  const [opener, root] = [box.start("./opener", BATCH), currentRoot()];
  let removed = 0;
  for (let done = 0; done < rounds; done += BATCH) {
    for (let name = 0; name < BATCH; name++) {
      Deno.writeFileSync(`/dev/shm/${name}`, new Uint8Array());
    }
    const files = Array.from(walk(root), ({ name, status }) => namedFile(root, name, status));
    removed += method(root, files.sort((a, b) => a.name - b.name));
  }
  await opener.child.stdin.close();
  const [opened, harmed] = (await opener.line()).split(" ").map(Number);
  return { rounds, removed, kept: rounds - removed, opened, harmed };
}
