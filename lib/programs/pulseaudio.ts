import type { Program } from "./program.ts";

/** Audio buffers, where memfd is turned off. */
export const pulseaudio: Program = {
  name: "pulseaudio",
  files: [{ names: /^pulse-shm-\d+$/, unused: "reclaimed" }],
};
