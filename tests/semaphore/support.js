// Makes and uses semaphore sets with Perl, and reads the kernel's table without shmscope.

import { PLAN } from "../support/cleaning.js";
import { until } from "../support/sandbox.js";

const PRELUDE = `$| = 1;
  sub create { semget($_[0], $_[1] // 1, 01000 | ($_[2] // 0600)) // die $! }
  sub change { semop($_[0], pack "s!3", $_[1], $_[2], 0) or die "$!\\n" }
  sub set { semctl($_[0], $_[1], 16, $_[2]) or die $! }`;

export const perl = (code) => ["perl", "-e", `${PRELUDE} ${code}`];

/** A set whose only user has exited. */
export async function leakSet(box, { key = 0, count = 1, mode = 0o600, as = [] } = {}) {
  const code = `$id = create(${key}, ${count}, ${mode}); eval { change($id, 0, 1) }; print $id + 0`;
  const { out, err } = await box.exec(as, perl(code));
  if (!out) throw new Error(err);
  return Number(out);
}

/** Runs the code, and stays alive. */
export async function startUser(box, code, prefix = []) {
  const user = box.start(prefix, perl(`${code}; print "\\n"; sleep`));
  await user.line();
  return user;
}

/** A process that is blocked on the first semaphore of a set. */
export async function startWaiter(box, id, prefix = []) {
  const waiter = box.start(prefix, perl(`change(${id}, 0, -5)`));
  await until(async () => /^0 +\d+ +1 /m.test((await box.exec("ipcs", "-s", "-i", id)).out));
  return waiter;
}

export function setTable() {
  const [header, ...lines] = Deno.readTextFileSync("/proc/sysvipc/sem").trim().split("\n")
    .map((line) => line.trim().split(/ +/));
  return lines.map((line) => Object.fromEntries(header.map((name, i) => [name, Number(line[i])])));
}

export const setIds = () => setTable().map(({ semid }) => semid);

/** The kernel times a set in whole seconds, so only now is a new process surely younger. */
export function untilSetsAreOld() {
  const latest = Math.max(...setTable().flatMap(({ otime, ctime }) => [otime, ctime]));
  return until(() => Date.now() / 1000 > latest + 1.3);
}

export async function listSets(box, ...args) {
  return (await box.ok(...args, "semaphores", "--json")).json.semaphores;
}

/** Cleans, and gives the audit record's sets. */
export async function cleanSets(box, ...flags) {
  const prefix = Array.isArray(flags[0]) ? flags.shift() : [];
  return (await box.ok(prefix, PLAN, "--semaphores", "--yes", "--json", flags)).json.semaphores;
}
