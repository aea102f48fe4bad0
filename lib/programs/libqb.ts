import type { Program } from "./program.ts";

/** The connections of corosync and Pacemaker, each a directory named after server and client. */
export const libqb: Program = {
  name: "libqb",
  files: [
    {
      names: /^(?<set>qb-(?<pid>\d+)-(?<peer>\d+)-\d+-\w{6})\/(qb-[^/]+-(data|header))?$/,
      unused: "leak",
      mode: 0o660,
      size: (bytes) => bytes >= 4096 && bytes % 4 === 0,
    },
    // With sockets, a connection shares only its counts of messages.
    {
      names: /^(?<set>qb-(?<pid>\d+)-(?<peer>\d+)-\d+-\w{6})\/qb-control-[^/]+$/,
      unused: "leak",
      mode: 0o660,
      size: (bytes) => bytes === 24,
    },
    // The last log messages of a server, which are read after its crash.
    { names: /^qb-[^/]*-blackbox-(data|header)$/, unused: "kept" },
  ],
};
