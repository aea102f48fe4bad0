// Turns the bytes that a terminal sends into the names of keys.

const NAMES: Record<string, string> = {
  "[A": "up",
  "[B": "down",
  "[C": "right",
  "[D": "left",
  "[H": "home",
  "[F": "end",
  "[1~": "home",
  "[7~": "home",
  "[4~": "end",
  "[8~": "end",
  "[5~": "page-up",
  "[6~": "page-down",
  "[P": "f1",
  "[11~": "f1",
  "[R": "/",
  "[13~": "/",
  "[17~": ">",
  "[S": "/",
  "[14~": "/",
  "[15~": "redraw",
  "[20~": "f9",
  "[21~": "f10",
};
const CONTROLS: Record<number, string> = {
  2: "page-up",
  3: "interrupt",
  4: "ctrl-d",
  6: "page-down",
  8: "backspace",
  9: "tab",
  10: "enter",
  12: "redraw",
  13: "enter",
  14: "down",
  16: "up",
  21: "ctrl-u",
  23: "ctrl-w",
  26: "suspend",
  27: "escape",
  127: "backspace",
};

/** The keys in what a terminal sent: names for special ones, and other characters as they are. */
export function parseKeys(input: string): string[] {
  // deno-lint-ignore no-control-regex
  return [...input.matchAll(/\x1b(\[[\d;]*[@-~]|O[A-Z])|./gsu)].flatMap(([text, sequence]) => {
    if (sequence) return NAMES[sequence.replace(/^O/, "[")] ?? [];
    const code = text.charCodeAt(0);
    return CONTROLS[code] ?? (code < 32 ? [] : text);
  });
}

/** Where a key of less leads in a list of `count` positions. Undefined if it is no movement. */
export function positionAfter(
  key: string,
  position: number,
  page: number,
  count: number,
): number | undefined {
  const steps = new Map([
    ["up", -1],
    ["k", -1],
    ["down", 1],
    ["j", 1],
    ["page-up", -page],
    ["page-down", page],
    ["b", -page],
    ["f", page],
    [" ", page],
    ["ctrl-u", -Math.ceil(page / 2)],
    ["ctrl-d", Math.ceil(page / 2)],
    ["home", -count],
    ["g", -count],
    ["end", count],
    ["G", count],
  ]);
  const step = steps.get(key);
  return step === undefined ? undefined : Math.max(0, Math.min(count - 1, position + step));
}
