import { decode } from "./test.js";

const [GTM_DIST] = decode(
  new Deno.Command("sh", { args: ["-c", "ls -d /usr/lib/*/fis-gtm/V*"] }).outputSync().stdout,
).split("\n");
export const GTM = () => !GTM_DIST && "needs fis-gtm";
export const CRASH = 'zsystem "kill -9 "_$job';
export const CREATE =
  'echo "change -segment DEFAULT -file=$PWD/db.dat" | mumps -run GDE; mupip create';

export const gtm = (box, script) =>
  box.sh(`export gtm_dist=${GTM_DIST} gtmgbldir=$PWD/g.gld gtm_tmp=$PWD gtm_linktmpdir=$PWD
  export gtmroutines="${GTM_DIST}/libgtmutil.so ${GTM_DIST}" PATH=$PATH:${GTM_DIST}
  export gtm_repl_instance=$PWD/a.repl; ${script}`);
