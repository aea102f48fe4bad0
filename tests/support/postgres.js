import { onPath, until } from "./sandbox.js";

/** Debian keeps the server's programs off the PATH. */
function findBinaries() {
  try {
    const [version] = Array.from(Deno.readDirSync("/usr/lib/postgresql"), ({ name }) => name);
    return `/usr/lib/postgresql/${version}/bin/`;
  } catch {
    return "";
  }
}

export const PG = findBinaries();
export const POSTGRES = () => !onPath(`${PG}postgres`) && "needs PostgreSQL";

/** A real server as an unprivileged user, listening only on a socket in the sandbox. */
export async function startPostgres(box, user, ...settings) {
  await box.shOk(`test -d pg || ${PG}initdb --no-sync --auth=trust -U postgres pg`, user);
  const options = [
    "listen_addresses=",
    "fsync=off",
    "dynamic_shared_memory_type=mmap",
    ...settings,
  ];
  const server = box.start(
    user,
    "sh",
    "-c",
    `exec ${PG}postgres -D pg -k ${box.dir} -c ${options.join(" -c ")} 2>pg.log`,
  );
  await until(async () =>
    (await box.exec(`${PG}pg_isready`, "-h", box.dir, "-U", "postgres")).code === 0
  );
  box.defer(async () => {
    await server.kill("SIGQUIT");
  });
  return server;
}

export async function query(box, ...statements) {
  const args = statements.flatMap((statement) => ["-c", statement]);
  const { out, err } = await box.exec(`${PG}psql`, "-qAt", "-h", box.dir, "-U", "postgres", args);
  return (out + err).trim();
}

/** Grows the statistics until a backend makes segments for them, which nothing holds once it exits. */
export async function growStatistics(box) {
  const create = "execute format('create table t%s (a text primary key)', i)";
  await query(box, `do $$ begin for i in 1..3000 loop ${create}; commit; end loop; end $$`);
}
