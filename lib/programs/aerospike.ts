import type { Kind } from "./program.ts";

/** Indexes and data that Aerospike keeps for a fast restart. */
export const aerospike: Kind = {
  name: "aerospike",
  persistent: true,
  hasKey: (key) => [0xae, 0xa2, 0xad].includes(key >>> 24),
};
