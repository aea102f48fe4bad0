// The machine that each guide starts from. Its shell script runs in a PID namespace of its own, so
// that `usage` sees nothing else, and the guide's commands then run there too.

import { checkExamples } from "./examples.js";
import { NEW_PIDS } from "./sandbox.js";

const PRELUDE = `
  set -e
  findmnt -rnt tmpfs,hugetlbfs -o TARGET | grep -v '^/dev$\\|^/tmp$\\|^/sys/' | xargs -r umount -l || true
  mount -t tmpfs -o size=64M,nr_inodes=100k shm /dev/shm; mount -t tmpfs -o size=400M,mode=755 run /run
  mkfifo ready; : >environment
  fill() { head -c $2 /dev/zero >"$1"; }
  # Runs Python under a program's name, and leaves it running.
  start() {
    /usr/bin/python3 -c "import ctypes, mmap, os, time; libc = ctypes.CDLL(None); libc.prctl(15, b'$1')
$2
open('ready', 'w').write('\\n'); time.sleep(600)" & until read -r <ready; do :; done
  }
  # A pid that is gone.
  dead=$(sh -c 'echo $$')
  tensors() { (umask 077; for i in $(seq $1); do fill $3/dev/shm/torch_\${dead}_18518246_$i $2; done); }
  export -f fill start tensors; export dead
`;

const FULL = `
  fill /dev/shm/export.csv 16M; tensors 1 28M
  start recorder "file = open('/dev/shm/frames', 'wb', 0); file.write(bytes(20 << 20)); os.unlink(file.name)"`;

const ID = "c0ffee42".repeat(8);

/** Its cgroup and Docker's file are made up, since a test may not make a real cgroup. */
const CONTAINER = `
  top=$(findmnt -rnt cgroup -O memory -o TARGET || findmnt -rnt cgroup2 -o TARGET)
  mkdir -p cgroups/docker-${ID}.scope; (cd cgroups/*; echo shmem $((384 << 20)) >memory.stat; echo $((512 << 20)) >memory.max)
  echo "0::$(findmnt -rno FSROOT $top | sed 's,/*$,,')/docker-${ID}.scope" >cgroup; mount --bind cgroups $top
  mkdir -p lib/docker/containers/${ID}; echo '{"Name": "/trainer"}' >lib/docker/containers/${ID}/config.v2.json
  mount --bind lib /var/lib; sleep 0.1
  unshare --ipc --mount bash -c 'umount /run; mount -t tmpfs -o size=1G shm /dev/shm; tensors 3 128M
    echo >ready; exec sleep 600' & until read -r <ready; do :; done
  mount --bind cgroup /proc/$!/cgroup; echo PID=$! >environment`;

/** Tables then leave out the columns that do not fit. */
const ON_A_TERMINAL = `cat >environment <<'END'
shmscope() { NO_COLOR=1 script -qec "stty cols 100 -onlcr; shmscope $*" /dev/null | grep -v 'Only System V'; }
END`;

export const GUIDES = {
  "README.md": `
    start webcache "id = libc.shmget(0x52e2c1, 1 << 20, 0o1640); libc.shmat.restype = ctypes.c_void_p
ctypes.memmove(libc.shmat(id, None, 0), b'CACHE1\\0\\0*\\0\\0\\0\\0\\0\\0\\0token=s3cr3t', 28)"
    perl -e 'shmwrite(shmget(0, 48 << 20, 0600), "x" x (48 << 20), 0, 48 << 20)'
    start recorder "file = open('/dev/shm/frames', 'wb', 0); file.write(bytes(20 << 20))"
    start thumbnailer "for _ in range(24): os.write(os.memfd_create('tile'), bytes(256 << 10))"
    ${ON_A_TERMINAL}`,
  "docs/guides/getting-started.md": "",
  "docs/guides/dev-shm-full.md": FULL,
  "docs/guides/free-shows-shared.md": `
    start importer "log = open('/run/import.log', 'wb', 0); log.write(bytes(300 << 20))"
    start thumbnailer "for _ in range(200): os.write(os.memfd_create('tile'), bytes(256 << 10))"`,
  "docs/guides/shmget-enospc.md": `
    echo 6 >/proc/sys/kernel/shmmni
    start webcache "libc.shmat(libc.shmget(0, 1 << 20, 0o600), None, 0)"
    perl -e 'shmwrite(shmget(0x5200 + $_, 4 << 20, 01600), "job", 0, 3) for 1..5'
    setpriv --reuid=www-data perl -e 'semget(0, 1, 0600) for 1..3'`,
  "docs/guides/shmget-fails.md": "echo 1048576 >/proc/sys/kernel/shmmax",
  "docs/guides/container-killed.md": CONTAINER,
  "docs/guides/cron.md": `
    tensors 1 8M; fill /dev/shm/build-$dead.o 2M; fill /dev/shm/notes.txt 4K
    (umask 077; fill /dev/shm/psm_3fa9c1d2 1M)`,
  "docs/guides/huge-pages.md": `
    mkdir /run/hugepages; mount -t hugetlbfs none /run/hugepages
    use() { echo "fd = os.open('/run/hugepages/$1', os.O_CREAT | os.O_RDWR); os.ftruncate(fd, $2 << 20)
pages = mmap.mmap(fd, 0); pages.write(bytes($3 << 20))"; }
    start testpmd "$(use rtemap_0 16 12)"; kill -KILL $!; wait $! || true
    start qemu "$(use guest 8 8)"`,
};

/** `adjust` may change each command's output. */
export async function checkGuide(box, page, adjust = (text) => text) {
  const machine = box.start(NEW_PIDS, "bash", "-c", `${PRELUDE}${GUIDES[page]}\necho; sleep 600`);
  await machine.line().catch(async () => {
    throw new Error(await machine.line("stderr"));
  });
  const [first] = (await box.shOk(`pgrep -P ${machine.pid}`)).lines;
  const inside = ["nsenter", "--target", first, "--pid", "--mount", "--wd"];
  await checkExamples(
    page,
    async (command) => adjust((await box.sh(`. ./environment; ${command}`, inside)).out),
  );
}
