import { SCRATCH, until } from "./sandbox.js";

/** A shell in a real terminal of 80 by 24, on a tmux server of its own. */
export async function startTerminal(box, ...shell) {
  const tmux = async (...args) => (await box.exec("tmux", "-u", "-S", box.path("tmux"), args)).out;
  box.defer(() => tmux("kill-server"));
  const environment = ["env", "-u", "NO_COLOR", "PS1=ready>", `HOME=${SCRATCH}`];
  await tmux("-f", "/dev/null", "new", "-d", "-x", 80, "-y", 24, ...environment, ...shell);
  const terminal = {
    tmux,
    keys: (...keys) => tmux("send-keys", ...keys),
    /** Waits until the screen matches, and gives it. `-e` keeps its escape sequences. */
    async shows(pattern, ...flags) {
      let screen;
      const matches = async () => pattern.test(screen = await tmux("capture-pane", "-p", ...flags));
      await until(matches).catch(() => {
        throw new Error(`The screen never matched ${pattern}:\n${screen}`);
      });
      return screen;
    },
  };
  await terminal.shows(/\S/);
  return terminal;
}
