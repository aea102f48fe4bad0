import { isGone } from "../process/liveness.ts";
import { nameProcess } from "../process/living.ts";
import type { Opinion, Program } from "./program.ts";

const SERVER =
  /^(X|Xorg|Xorg\.bin|Xvfb|Xwayland|Xephyr|Xnest|Xdummy|X\w*vnc\d?|nxagent|x2goagent)$/;

/**
 * MIT-SHM. The server attaches a client's image, and detaches when the client leaves. With no key
 * and no client, nothing can name it again.
 */
export const x11: Program = {
  name: "x11",
  judgeUnread({ row, creator, lastUser }): Opinion | undefined {
    if (row.key !== 0 || !isGone(creator) || !SERVER.test(lastUser?.command ?? "")) {
      return undefined;
    }
    const reason = `X server ${
      nameProcess(lastUser!)
    } let go of it when its client ${creator.pid} died`;
    return { verdict: "leak", reason };
  },
};
