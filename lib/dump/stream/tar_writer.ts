import { ShmError } from "../../error.ts";
import { roundUp } from "../../format.ts";
import type { File } from "../../sys/file.ts";
import { assertWritable } from "../../sys/resources.ts";
import { BrokenStream } from "../write/output.ts";
import { fileHead, TAR_BLOCK, TAR_END } from "./tar.ts";

const ZEROS = new Uint8Array(65536);

/** Writes an archive in order, by copying: pages sent into a pipe would stay shared. */
export class TarWriter {
  readonly #file: File;
  #written = 0;
  #memberEnd = 0;

  constructor(file: File) {
    this.#file = file;
  }

  get written(): number {
    return this.#written;
  }

  assertOpen(): void {
    this.#attempt(() => {
      this.#file.assertHasReader();
      assertWritable(this.#file);
    });
  }

  /** Starts a member, of which `size` bytes are to follow. */
  open(head: Uint8Array, size: number): void {
    this.write(head);
    this.#memberEnd = this.#written + roundUp(size, TAR_BLOCK);
  }

  write(bytes: Uint8Array): void {
    this.#attempt(() => this.#file.write(bytes));
    this.#written += bytes.length;
  }

  /** Fills up the member, also one that was given up, so that the next can be found. */
  close(): void {
    const end = this.#memberEnd;
    this.#memberEnd = 0;
    while (this.#written < end) this.write(ZEROS.subarray(0, end - this.#written));
  }

  add(name: string, parts: Uint8Array[]): void {
    const size = parts.reduce((sum, { length }) => sum + length, 0);
    this.open(fileHead(name, size), size);
    for (const part of parts) this.write(part);
    this.close();
  }

  end(): void {
    this.write(TAR_END);
    if (this.#file.stat().type === "file") this.#attempt(() => this.#file.sync());
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#memberEnd = 0;
      throw error instanceof ShmError ? new BrokenStream(error) : error;
    }
  }
}
