import type { Program } from "./program.ts";

/** The locks of all containers, which each short-lived `podman` maps again. */
export const podman: Program = {
  name: "podman",
  files: [{ names: /^libpod_/, unused: "kept" }],
};
