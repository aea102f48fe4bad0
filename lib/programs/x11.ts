import { type Evidence, proofOfLeak } from "../evidence.ts";
import { isGone } from "../process/liveness.ts";
import { nameProcess } from "../process/living.ts";
import type { Program } from "./program.ts";

const SERVER =
  /^(X|Xorg|Xorg\.bin|Xvfb|Xwayland|Xephyr|Xnest|Xdummy|X\w*vnc\d?|nxagent|x2goagent)$/;

/**
 * MIT-SHM. The server attaches a client's image, and detaches when the client leaves. With no key
 * and no client, nothing can name it again.
 */
export const x11: Program = {
  name: "x11",
  evidenceUnread({ row, creator, lastUser }): Evidence | undefined {
    if (row.key !== 0 || !isGone(creator) || !SERVER.test(lastUser?.command ?? "")) {
      return undefined;
    }
    const server = nameProcess(lastUser!);
    return proofOfLeak(`X server ${server} let go of it when its client ${creator.pid} ended`);
  },
};
