import { tool } from "./test.js";

/** Debian's own, which unprivileged users can reach. */
export const PYTHON3 = "/usr/bin/python3";
export const PYTHON = tool(PYTHON3);

export const pythonModule = (name) => () =>
  !new Deno.Command("test", { args: ["-d", `/usr/lib/python3/dist-packages/${name}`] }).outputSync()
    .success && `needs python3-${name}`;

const PRELUDE = `
import ctypes, fcntl, mmap, os, signal, socket, sys, threading, time
libc = ctypes.CDLL(None, use_errno=True)
libc.mmap.restype = ctypes.c_void_p
def make(name, size=4096, data=b"data"):
    fd = os.open("/dev/shm/" + name, os.O_CREAT | os.O_RDWR, 0o644)
    os.ftruncate(fd, size); os.write(fd, data)
    return fd
def only_map(fd, size=4096):
    "Python's own mmap keeps a descriptor."
    address = libc.mmap(None, ctypes.c_size_t(size), 3, 1, fd, ctypes.c_size_t(0)); os.close(fd)
    return address
def pause(*values):
    print(*values, flush=True); sys.stdin.readline()
`;

/** Runs Python until it calls `pause`. `said` is what it printed there, and `resume` gives the next line. */
export async function startPython(box, code, prefix = []) {
  const running = box.start(prefix, PYTHON3, "-c", PRELUDE + code.replace(/^ {4}/gm, ""));
  const said = await running.line().catch(async () => {
    throw new Error(
      `${await running.line("stderr")}\n${await running.line("stderr")}\n${await running.line(
        "stderr",
      )}`,
    );
  });
  const writer = running.child.stdin.getWriter();
  const resume = async () => (await writer.write(new Uint8Array([10])), running.line());
  return { pid: running.pid, said, resume, kill: () => running.kill() };
}
