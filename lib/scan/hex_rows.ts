import { formatOffset, type HexFormat, hexLine, LINE_BYTES } from "./hex_line.ts";
import { type Kernels, startKernels } from "./simd/kernels.ts";

/** Three rows of 64 columns: which byte's high digit, which byte's low digit, and what else. */
const TEMPLATE_COLUMNS = 64;
const TEMPLATE_BYTES = 3 * TEMPLATE_COLUMNS;
const NO_BYTE = 0xff;
const STORE_SLACK = 64;

/** Up to eight characters as the number that stores them. */
function packed(text: string): bigint {
  return [...text].reduceRight((bits, next) => bits << 8n | BigInt(next.charCodeAt(0)), 0n);
}

/** Formats whole, uncoloured lines with SIMD. It learns the layout from `hexLine`. */
export class HexRows {
  /** Where the caller puts lines of bytes, and where it finds their text. */
  readonly lines: Uint8Array;
  readonly text: Uint8Array;
  readonly #kernels: Kernels;
  readonly #layout: [glyphColumn: number, ending: number, bodyLength: number];

  constructor(format: HexFormat, linesSize: number, textSize: number) {
    const textStart = TEMPLATE_BYTES + linesSize;
    const { kernels, memory } = startKernels(textStart + textSize + STORE_SLACK);
    this.#kernels = kernels;
    this.lines = memory.subarray(TEMPLATE_BYTES, textStart);
    this.text = memory.subarray(textStart);

    const body = `${hexLine(new Uint8Array(LINE_BYTES).fill(0xab), 0, format).slice(8)}\n`;
    const glyphColumn = body.indexOf(".");
    this.#layout = [glyphColumn, Number(packed(body.slice(glyphColumn + LINE_BYTES))), body.length];
    memory.fill(NO_BYTE, 0, 2 * TEMPLATE_COLUMNS);
    for (let column = 0, byte = 0; column < glyphColumn; column++) {
      if (body[column] === "a") memory[column] = byte;
      else if (body[column] === "b") memory[TEMPLATE_COLUMNS + column] = byte++;
      else memory[2 * TEMPLATE_COLUMNS + column] = body.charCodeAt(column);
    }
  }

  /** The first line from `from` that does, or does not, repeat the line before it; else `to`. */
  findLine(from: number, to: number, repeated: boolean): number {
    const base = this.lines.byteOffset;
    return this.#kernels.findLine(base + from, base + to, Number(repeated)) - base;
  }

  /**
   * Appends the lines from `from` to `to` after `length` bytes of text, and gives the new length.
   * `offset` is the address of `from`, and the lines must share its top 32 bits.
   */
  write(length: number, from: number, to: number, offset: number): number {
    const input = this.lines.byteOffset;
    const output = this.text.byteOffset;
    const prefix = formatOffset(offset).slice(0, -8);
    const address = [offset | 0, packed(prefix), prefix.length] as const;
    return this.#kernels
      .writeRows(output + length, input + from, input + to, ...address, ...this.#layout) - output;
  }
}
