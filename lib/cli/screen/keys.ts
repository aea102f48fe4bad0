// Turns the bytes that a terminal sends into the names of keys.

const NAMES: Record<string, string> = {
  "[A": "up",
  "[B": "down",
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
  "[21~": "f10",
};
const CONTROLS: Record<number, string> = {
  3: "interrupt",
  8: "backspace",
  9: "tab",
  10: "enter",
  13: "enter",
  21: "erase-line",
  23: "erase-word",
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

/** Where a movement key leads in a list of `count` positions. Undefined for any other key. */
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
    [" ", page],
    ["home", -count],
    ["end", count],
  ]);
  const step = steps.get(key);
  return step === undefined ? undefined : Math.max(0, Math.min(count - 1, position + step));
}
