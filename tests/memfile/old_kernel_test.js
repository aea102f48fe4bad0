import { assertEquals } from "@std/assert";
import { injecting } from "../support/sandbox.js";
import { pick, test, tool } from "../support/test.js";

/** Maps files in each way that the kernel reports differently, and closes their descriptors. */
const PROGRAM = `
import ctypes, mmap, os, time
libc = ctypes.CDLL(None)
def hold(fd, protection, sharing):
    os.ftruncate(fd, 8192)
    libc.mmap(None, ctypes.c_size_t(4096), protection, sharing, fd, ctypes.c_long(4096))
    os.close(fd)
named = lambda name: os.open("/dev/shm/" + name, os.O_CREAT | os.O_RDWR)
hold(named("shared"), 3, mmap.MAP_SHARED)
hold(named("private"), 3, mmap.MAP_PRIVATE)
hold(named("read-only"), 1, mmap.MAP_SHARED)
hold(os.memfd_create("pool"), 3, mmap.MAP_SHARED)
anonymous = mmap.mmap(-1, 4096)
print("ready", flush=True)
time.sleep(600)`;

test(
  "files have the same holders without PROCMAP_QUERY",
  tool("strace"),
  tool("python3"),
  async (box) => {
    const program = box.start("python3", "-c", PROGRAM);
    await program.line();
    const held = async (prefix) =>
      Object.values(await box.everything(prefix))
        .filter(({ holders }) => holders.some(({ pid }) => pid === program.pid))
        .map((file) => pick(file, "ref", "name", "size", "holders"));
    const queried = await held([]);
    assertEquals(
      Object.fromEntries(queried.map(({ name, holders }) => [name, holders[0].writable])),
      { shared: true, private: false, "read-only": false, pool: true, null: true },
    );
    assertEquals(await held(injecting("ioctl:error=ENOTTY")), queried);
  },
);
