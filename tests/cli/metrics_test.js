import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { MiB, NAMELESS, NEW_PIDS, NOBODY, PROJECT, until } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

test("metrics have the right values, and pass promtool", ROOT, tool("promtool"), async (box) => {
  await (await box.actor()).hold({ size: MiB, data: [[0, "x"]] });
  await box.orphan({ as: NAMELESS, size: 100 });
  box.sysctl("sem", "250 1000 32 128");
  await box.shOk("ipcmk -S 3; ipcmk -S 4", NAMELESS);
  const { out } = await box.ok("metrics");
  const text = out.replace(/\{ipc_namespace="\d+"\}|ipc_namespace="\d+",/g, "");
  const samples = [
    'segments{owner="54321",state="orphan"} 1',
    'segments{owner="root",state="orphan"} 0',
    `size_bytes{owner="root",state="attached"} ${MiB}`,
    `rss_bytes{owner="root",state="attached"} ${box.row(0).rss}`,
    "shmmni_used 2",
    "shmmni_limit 4096",
    'semaphore_sets{owner="54321"} 2',
    "semmni_used 2",
    "semmni_limit 128",
    "semmns_used 7",
    "semmns_limit 1000",
  ];
  for (const sample of samples) assertStringIncludes(text, `\nshmscope_${sample}\n`);
  assertEquals(text.includes('id="'), false);
  assertMatch(
    (await box.ok("metrics", "--per-segment")).out,
    /segment_size_bytes\{.*id="1".*\} 100\n/,
  );
  await box.shOk("shmscope metrics --per-segment | promtool check metrics");
});

test("-o replaces a regular file, and nothing else", async (box) => {
  box.write("out.prom", "old");
  await box.shOk("ln out.prom before; ln -s before link; shmscope metrics -o out.prom");
  assertFails(await box.run("metrics", "-o", "link"), 5, /not a regular file/);
  assertEquals([box.read("before"), box.files()], ["old", ["before", "link", "out.prom"]]);
  assertMatch(box.read("out.prom"), /^# HELP shmscope_segments/);
});

const EXPORTER = "prometheus-node-exporter";

test("node_exporter serves the file", ROOT, tool(EXPORTER), async (box) => {
  await box.orphan();
  await box.shOk("umask 077; shmscope metrics -o shmscope.prom");
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const address = `127.0.0.1:${probe.addr.port}`;
  probe.close();
  const collectors = ["--collector.disable-defaults", "--collector.textfile"];
  const directory = `--collector.textfile.directory=${box.dir}`;
  box.start(NOBODY, EXPORTER, `--web.listen-address=${address}`, collectors, directory);
  const text = await until(() =>
    fetch(`http://${address}/metrics`).then((r) => r.text(), () => "")
  );
  assertMatch(text, /shmscope_segments\{.*state="orphan"\} 1\n/);
  assertStringIncludes(text, "node_textfile_scrape_error 0");
});

test("the example alerts fire, and only when they should", tool("promtool"), async (box) => {
  const series = (name, values, labels = "") => ({
    series: `shmscope_${name}{instance="db",ipc_namespace="1"${labels}}`,
    values,
  });
  const firing = (name, time, count) => ({
    expr: `count(ALERTS{alertname="${name}",alertstate="firing"}) or vector(0)`,
    eval_time: time,
    exp_samples: [{ labels: "{}", value: count }],
  });
  const input_series = [
    series("shmmni_limit", "4096x300"),
    series("shmmni_used", "100x100 4000x200"),
    series("semmni_limit", "128x300"),
    series("semmni_used", "100x100 128x200"),
    series("semmns_limit", "32000x300"),
    series("semmns_used", "250x100 31900x200"),
    series("segments", "5x100 5+1x200", ',owner="app",state="orphan"'),
  ];
  const promql_expr_test = [
    "ShmIdsRunningOut",
    "ShmOrphansGrowing",
    "SemaphoreSetsRunningOut",
    "SemaphoresRunningOut",
  ]
    .flatMap((name) => [firing(name, "100m", 0), firing(name, "290m", 1)]);
  const rules = `${PROJECT}/docs/examples/alerts.yml`;
  const tests = [{ interval: "1m", input_series, promql_expr_test }];
  box.write("cases.yml", JSON.stringify({ rule_files: [rules], tests }));
  await box.shOk(`promtool check rules '${rules}' && promtool test rules cases.yml`);
});

test("every /dev/shm is measured, and every file counted once", ROOT, async (box) => {
  const own = "mount -t tmpfs -o size=1M shm /dev/shm; head -c 1M /dev/zero >/dev/shm/full";
  // In a PID namespace of its own, where the mounts of other tests are out of sight.
  const { out, err } = await box.shOk(
    `mkdir /dev/shm/part; echo x >/dev/shm/part/one; ln /dev/shm/part/{one,two}; mkfifo ready
    for setUp in "mount --bind /dev/shm/part /dev/shm" "${own}"; do
      unshare --mount sh -c "$setUp; echo >ready; exec sleep 60" &>/dev/null & until read -r <ready; do :; done
    done
    echo $!; shmscope metrics --family posix --all-namespaces >metrics
    shmscope list --family posix --all-namespaces >list; shmscope cat --target $! /dev/shm/part/one >bytes`,
    NEW_PIDS,
  );
  assertMatch(box.read("metrics"), /dev_shm_used_bytes\{\S*,device="0:\d+"\} 1048576\n/);
  assertMatch(box.read("metrics"), /shmscope_segments\{\S*state="idle"\} 2\n/);
  assertMatch(
    box.read("list"),
    new RegExp(`TARGET.*\n(.*\n){2}.* ${out.trim()} .*posix:full.*\n\n`),
  );
  assertMatch(err, /write posix:part\/one/);
});
