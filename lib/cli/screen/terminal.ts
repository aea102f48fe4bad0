import { stdout } from "../terminal/output.ts";

export interface Size {
  columns: number;
  rows: number;
}

// The alternate screen, no cursor, and no wrapping; then each undone.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";

/** The whole terminal, taken over until disposed. */
export class Terminal implements Disposable {
  #shown: string[] = [];

  constructor() {
    this.enter();
  }

  size(): Size {
    const { columns, rows } = Deno.consoleSize();
    return { columns: columns || 80, rows: rows || 24 };
  }

  enter(): void {
    Deno.stdin.setRaw(true);
    stdout.text(ENTER);
    this.clear();
  }

  clear(): void {
    this.#shown = [];
    stdout.text("\x1b[2J");
  }

  /** Sends only the lines that have changed. */
  draw(lines: string[]): void {
    for (let row = 0; row < Math.max(lines.length, this.#shown.length); row++) {
      if (lines[row] !== this.#shown[row]) stdout.text(`\x1b[${row + 1}H\x1b[K${lines[row] ?? ""}`);
    }
    this.#shown = lines;
    stdout.flush();
  }

  leave(): void {
    try {
      Deno.stdin.setRaw(false);
      stdout.text(LEAVE);
      stdout.flush();
    } catch {
      // The terminal has hung up, so there is nothing to restore.
    }
  }

  [Symbol.dispose](): void {
    this.leave();
  }
}

/** Reverse video is not colour: the selection must show under NO_COLOR too. */
export function highlight(text: string): string {
  return `\x1b[7m${text}\x1b[27m`;
}
