/** A real X server that only this machine can reach. Gives its display. */
export async function startXvfb(box) {
  const options = "-displayfd 1 -nolisten tcp -nolisten unix -noreset -screen 0 640x640x24";
  return `:${await box.start("Xvfb", options.split(" ")).line()}`;
}
