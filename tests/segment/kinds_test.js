import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { PROGRAMS } from "../../lib/programs/mod.ts";
import { phpSysvshm } from "../../lib/programs/php_sysvshm.ts";
import { contentsOf, memorySource } from "../../lib/source/byte_source.ts";
import { MiB } from "../support/sandbox.js";
import { encode, pick, property, test } from "../support/test.js";

/** Plausible offsets and lengths, backward links, and huge values. */
const FIELD = fc.oneof(
  { arbitrary: fc.constantFrom(0n, 8n, 24n, 32n, 40n, 96n, 160n, -24n, -1n), weight: 6 },
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
);

property(
  "decoders trust no length or link",
  fc.array(FIELD, { maxLength: 40, size: "max" }),
  fc.boolean(),
  fc.nat(9),
  (fields, soundHeader, cut) => {
    const header = soundHeader ? [40n, BigInt(40 + 8 * fields.length), 0n, 0n] : [];
    const body = new Uint8Array(BigInt64Array.from([...header, ...fields]).buffer);
    const bytes = Uint8Array.from([...encode("PHP_SM\0\0"), ...body]);
    const contents = contentsOf(
      memorySource(bytes.subarray(0, Math.max(0, bytes.length - (cut > 7 ? cut : 0)))),
    );
    for (const kind of PROGRAMS) {
      assert(JSON.stringify(kind.decode?.(contents, 0x4e545030) ?? null));
    }
    let end = 40;
    for (const { offset, length } of phpSysvshm.decode(contents)?.variables ?? []) {
      assert(offset > end && (end = offset + length) <= contents.size);
    }
  },
);

test("any segment gets its shares, entropy and map", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: 4 * MiB });
  await actor.fill(id, 0, MiB, 0x61);
  await actor.fill(id, MiB, MiB, 0);
  assertEquals(
    pick(
      (await box.ok("inspect", id, "--contents", "--json")).json.segments[0],
      "kind",
      "contents",
    ),
    {
      kind: null,
      contents: {
        holes: 0.5,
        zeros: 0.25,
        text: 0.25,
        entropy: 1,
        map: "t".repeat(16) + "0".repeat(16) + "_".repeat(32),
      },
    },
  );
});

test("NTP and gpsd fields are read from their offsets", async (box) => {
  const words = Array.from({ length: 15 }, (_, i) => [4 * i, [[3, 5, 7].includes(i) ? 0 : i]]);
  const ids = [
    await box.orphan({ size: 96, key: 0x4e545032, data: words }),
    await box.orphan({ key: 0x47505344, data: [[0, [42]]] }),
  ];
  const [ntp, gpsd] = (await box.ok("inspect", ids, "--contents", "--json")).json.segments;
  const { ageSeconds, ...header } = ntp.header;
  assertEquals(Math.round((Date.now() / 1000 - ageSeconds) / 3600), 0);
  assertEquals(header, {
    ...{ clockTime: "1970-01-01T00:00:02Z", receiveTime: "1970-01-01T00:00:06Z" },
    ...{ unit: 2, mode: 0, count: 1, clockSeconds: 2, clockMicroseconds: 4, receiveSeconds: 6 },
    ...{ receiveMicroseconds: 8, leap: 9, precision: 10, samples: 11, valid: true },
    ...{ clockNanoseconds: 13, receiveNanoseconds: 14 },
  });
  assertEquals(pick(gpsd, "kind", "header"), { kind: "gpsd", header: { updates: 42 } });
});
