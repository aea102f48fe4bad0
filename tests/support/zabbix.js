import { until } from "./sandbox.js";
import { perlModule, tool } from "./test.js";

export const ZABBIX = [tool("zabbix_agentd"), tool("ip"), perlModule("IO::Socket::INET")];

/** An agent in a network namespace of its own. Gives a function that asks it for an item. */
export async function startZabbix(box, ...more) {
  const settings = "LogType=console Server=127.0.0.1 ListenIP=127.0.0.1 StartAgents=1 Timeout=30";
  box.write("conf", [...settings.split(" "), `PidFile=${box.path("pid")}`, ...more].join("\n"));
  const agent = box.start(
    ["unshare", "--net", "sh", "-c"],
    "ip link set lo up && exec zabbix_agentd -f -c conf",
  );
  await agent.line();
  const ask = async (item) =>
    (await box.exec(
      ["nsenter", "--target", agent.pid, "--net", "perl", "-MIO::Socket::INET", "-e"],
      `$s = IO::Socket::INET->new("127.0.0.1:10050") or die; $item = shift;
      print $s pack("a5 Q< a*", "ZBXD\\1", length $item, $item); undef $/; print substr <$s>, 13`,
      item,
    )).out;
  await until(() => ask("agent.ping"));
  return ask;
}
