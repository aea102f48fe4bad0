import { ShmError } from "../../error.ts";
import { dim, yellow } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { truncate } from "../terminal/text_width.ts";
import { highlight } from "./terminal.ts";

const MAX_INPUT_LENGTH = 1024;

/** The bottom line: a question being answered, else a message, else the keys. */
export class StatusLine {
  message = "";
  #question: { label: string; text: string; answer(text: string): void } | undefined;
  #agree: (() => void) | undefined;

  ask(label: string, answer: (text: string) => void, text = ""): void {
    this.#question = { label, text, answer };
  }

  /** Only `y` agrees, so that a second Enter cannot. */
  confirm(question: string, agree: () => void): void {
    this.message = `${question} (y/N)`;
    this.#agree = agree;
  }

  /** Runs an action, and shows an expected failure here instead of ending the program. */
  guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof ShmError)) throw error;
      this.message = error.message;
    }
  }

  /** Whether the key was part of an answer. */
  consumes(key: string): boolean {
    this.message = "";
    const question = this.#question;
    const agree = this.#agree;
    this.#agree = undefined;
    if (agree && key.toLowerCase() === "y") this.guard(agree);
    if (!question) return agree !== undefined;
    if (key === "enter" || key === "escape") this.#question = undefined;
    if (key === "enter") this.guard(() => question.answer(question.text));
    else if (key === "backspace") question.text = [...question.text].slice(0, -1).join("");
    else if (key === "ctrl-u") question.text = "";
    else if (key === "ctrl-w") question.text = question.text.trimEnd().replace(/\S+$/, "");
    else if ([...key].length === 1 && question.text.length < MAX_INPUT_LENGTH) question.text += key;
    return true;
  }

  render(keys: string, width: number): string {
    const fit = (text: string): string => truncate(printable(text), width - 1);
    if (this.#question) {
      return fit(`${this.#question.label}: ${this.#question.text}`) + highlight(" ");
    }
    return this.message ? yellow(fit(this.message)) : dim(fit(keys));
  }
}
