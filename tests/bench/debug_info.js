import { assertEquals } from "@std/assert";
import { compare } from "./measure.js";

/** About as many as PostgreSQL's server has source files. */
const UNITS = 900;
const HEADERS = `linux/bpf linux/ethtool linux/perf_event linux/videodev2 netdb netinet/tcp pthread
  signal stdio stdlib sys/shm sys/stat`.split(/\s+/);

export default {
  /** A program in which every unit repeats the types of its headers, as in any large C program. */
  async "debug-info"(box) {
    box.write("unit.c", HEADERS.map((name) => `#include <${name}.h>\n`).join(""));
    await box.shOk(`cc -g -fno-eliminate-unused-debug-types -c unit.c
      cc -shared -o large.so $(for _ in $(seq ${UNITS}); do echo unit.o; done)
      head -c 4096 /dev/zero >bytes`);
    const megabytes = Math.round(Deno.statSync(box.path("large.so")).size / 1e6);
    const name = "perf_event_attr";
    const peek = ["shmscope", "peek", "./bytes", "--struct", name, "--debug-info", "large.so"];
    const pahole = ["pahole", "-C", name, "large.so"];
    const [, size] = /size: (\d+), cachelines/.exec((await box.exec(pahole)).out);
    assertEquals((await box.exec(peek, "--json")).json.size, Number(size));
    await compare(box, `peek --debug-info, ${UNITS} units in ${megabytes} MB`, peek, {
      "pahole -C, which stops at the first unit": pahole,
    });
  },
};
