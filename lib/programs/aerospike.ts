import { keptOnPurpose, type Program } from "./program.ts";

/** Indexes and data that Aerospike keeps for a fast restart. */
export const aerospike: Program = {
  name: "aerospike",
  evidence: keptOnPurpose("aerospike"),
  hasKey: (key) => [0xae, 0xa2, 0xad].includes(key >>> 24),
};
