// Data goes to a buffered standard output, and messages to standard error.

import { File } from "../../sys/file.ts";
import { jsonText, printable } from "./escape.ts";

const BUFFER_BYTES = 64 * 1024;
const JSON_BATCH = 64;
const encoder = new TextEncoder();

/** Standard output, written synchronously and in large blocks. */
class Output {
  readonly file = new File(1, "standard output");
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  /** For writing in place, between `reserve` and `commit`. */
  readonly view: DataView = new DataView(this.#buffer.buffer);
  #length = 0;

  isTerminal(): boolean {
    return Deno.stdout.isTerminal();
  }

  get pending(): boolean {
    return this.#length > 0;
  }

  sharesStderr(): boolean {
    const own = this.file.stat();
    const other = new File(2, "standard error").stat();
    return own.inode === other.inode && own.minor === other.minor;
  }

  /** The terminal's width, or Infinity when output goes elsewhere. */
  width(): number {
    return this.isTerminal() ? Deno.consoleSize().columns || 80 : Infinity;
  }

  bytes(bytes: Uint8Array): void {
    if (this.#length + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length >= BUFFER_BYTES) return this.#write(bytes);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Makes room in `view` for up to this many bytes, and gives the index to write them at. */
  reserve(count: number): number {
    if (this.#length + count > BUFFER_BYTES) this.flush();
    return this.#length;
  }

  commit(end: number): void {
    this.#length = end;
  }

  text(text: string): void {
    let rest = text;
    for (;;) {
      const { read, written } = encoder.encodeInto(rest, this.#buffer.subarray(this.#length));
      this.#length += written;
      if (read === rest.length) return;
      rest = rest.slice(read);
      this.flush();
    }
  }

  line(text = ""): void {
    this.text(`${text}\n`);
  }

  json(value: unknown): void {
    this.line(jsonText(value));
  }

  /** Prints `{...head, [name]: [...items]}` without holding all the items. */
  jsonList(head: object, name: string, items: Iterable<unknown>): void {
    // Held back until there is an item, so that an early failure leaves no half of a document.
    let opening = jsonText({ ...head, [name]: [] }).slice(0, -2);
    let batch: unknown[] = [];
    let separator = "";
    const printBatch = (): void => {
      this.text(opening + (batch.length > 0 ? separator : ""));
      this.text(jsonText(batch).slice(1, -1));
      opening = "";
      batch = [];
      separator = ",";
    };
    for (const item of items) {
      batch.push(item);
      if (batch.length === JSON_BATCH) printBatch();
    }
    printBatch();
    this.line("]}");
  }

  flush(): void {
    const length = this.#length;
    this.#length = 0;
    this.#write(this.#buffer.subarray(0, length));
  }

  #write(bytes: Uint8Array): void {
    try {
      this.file.write(bytes);
    } catch (error) {
      // Marked, so that it is not taken for a failure of the segment being worked on.
      throw Object.assign(error as Error, { cause: "stdout" });
    }
  }
}

export const stdout: Output = new Output();

const CLEAR_LINE = "\r\x1b[K";
let statusShown = false;

function writeStderr(text: string): void {
  const bytes = encoder.encode(text);
  try {
    for (let at = 0; at < bytes.length;) at += Deno.stderr.writeSync(bytes.subarray(at));
  } catch {
    // There is nowhere left to complain.
  }
}

/** Shows a line on the terminal that the next one replaces. */
export function showStatus(text: string): void {
  if (statusShown || text) writeStderr(CLEAR_LINE + printable(text));
  statusShown = text !== "";
}

/** Prints a one-line message on stderr, after the data that came before it. */
export function note(message: string): void {
  showStatus("");
  if (stdout.pending && stdout.sharesStderr()) {
    try {
      stdout.flush();
    } catch {
      // Where stderr leads to the same place, nothing more can be said there.
    }
  }
  writeStderr(`shmscope: ${printable(message)}\n`);
}

/** Passes on what another shmscope wrote to its stderr. */
export function relayNotes(text: string): void {
  writeStderr(text);
}
