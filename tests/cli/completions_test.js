import { assert, assertEquals } from "@std/assert";
import { until } from "../support/sandbox.js";
import { test, tool } from "../support/test.js";
import { startTerminal } from "../support/tmux.js";

const SHELLS = {
  bash: [["--norc"], "source <(shmscope completions bash)"],
  // zsh takes vi's keys if EDITOR names vi, as it does under npm.
  zsh: [
    ["-f"],
    "bindkey -e; autoload compinit; compinit -u -D; source <(shmscope completions zsh)",
  ],
  fish: [["--no-config"], "set fish_autosuggestion_enabled 0; shmscope completions fish | source"],
};
/** The kernel keeps 15 bytes of a process's name. */
const HOSTILE_PROGRAM = "q$(>pwn) `>pwn`";

/** What is typed, with a tab for each Tab, and the arguments that shmscope then gets. */
const LINES = [
  ["hexd\t--form\txx\t12\t", "hexdump|--format|xxd|1234"],
  [
    "rm 0x\tposix:li\t/dev/shm/li\tposix:x\t",
    "rm|0x00000abc|posix:lib|/dev/shm/lib|posix:x%24%28%3Epwn%29",
  ],
  [
    "list --family=sysv,po\t--program q\t--dir=/dev/sh\t",
    `list|--family=sysv,posix|--program|${HOSTILE_PROGRAM}|--dir=/dev/shm/`,
  ],
  ["attach 1234 -- mkfif\t/dev/shm/li\t", "attach|1234|--|mkfifo|/dev/shm/lib"],
];

for (const [shell, [flags, load]] of Object.entries(SHELLS)) {
  test(`${shell} completes, and runs no name`, tool(shell), tool("tmux"), async (box) => {
    box.sysctl("shm_next_id", 1234);
    await box.orphan({ key: 0xabc });
    await box.shOk("touch /dev/shm/lib '/dev/shm/x$(>pwn)'");
    const rename = 'printf %s "$0" >/proc/self/comm; echo; sleep 60; :';
    await box.start("bash", "-c", rename, HOSTILE_PROGRAM).line();
    box.write("record", 'shift; IFS="|"; echo "$*" >>lines');
    box.write("lines", "");
    const terminal = await startTerminal(box, shell, ...flags);
    await terminal.keys(`${load}; expr 1000 + 1`, "Enter");
    await terminal.shows(/1001/);
    const recorded = () => box.read("lines").split("\n").slice(0, -1);
    for (const [index, [typed]] of LINES.entries()) {
      await terminal.keys("-l", "--", `shmscope ${typed}`);
      await terminal.keys("C-a", "sh record ", "Enter");
      await until(() => recorded().length > index).catch(async () => {
        throw new Error(`The line did not run:\n${await terminal.shows(/\S/)}`);
      });
    }
    // zsh takes the slash off a directory again.
    const trimmed = (line) => line.replace(/\/$/, "");
    assertEquals(recorded().map(trimmed), LINES.map(([, completed]) => trimmed(completed)));
    assert(!box.files().includes("pwn"));
  });
}

test("what is offered follows the command, its flags and what exists", async (box) => {
  const id = await box.orphan({ key: 77 });
  await box.shOk("mkdir /dev/shm/pod; touch /dev/shm/pod/ring; ipcmk -S 1");
  const cases = [
    ["--family posix lim", "limits"],
    ["help hexd", "hexdump"],
    ["--js", "--json"],
    ["attach ", id],
    [`attach ${id} `, "--"],
    ["cat key:", "key:77"],
    ["rm se", "sem:0"],
    ["trace --failed -- ", "command"],
    ["cat --dir /dev/shm/pod p", "posix:ring"],
    ["cat --target 4000000 ", "file"],
    ["list --state idle,orphan,attached,pending,", "idle,orphan,attached,pending,unknown"],
    ["list --owner nobody,roo", "nobody,root"],
    ["top -u roo", "root"],
    ["run --report ", "file"],
    ["run -- ls --", "command"],
    ["limits ", ""],
    ["nonsense ", ""],
  ];
  for (const [line, offered] of cases) {
    const words = line.split(" ").map((word) => `--word=${word}`);
    const { out } = await box.ok("completions", "bash", ...words);
    assertEquals(out.replace(/^words\n|\t.*/g, "").trim(), String(offered), line);
  }
});
