/** The effective uid in /proc/PID/status. */
export function parseEffectiveUid(text: string): number | undefined {
  const match = /\nUid:\t\d+\t(\d+)\t/.exec(text);
  return match ? Number(match[1]) : undefined;
}
