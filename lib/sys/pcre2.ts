import { ShmError } from "../error.ts";
import { addressOf } from "./memory.ts";

const LIBRARY = "libpcre2-8.so.0";

const SYMBOLS = {
  // pcre2_code *pcre2_compile(PCRE2_SPTR pattern, size_t length, uint32_t options, int *error,
  //   size_t *error_offset, pcre2_compile_context *context);
  pcre2_compile_8: {
    parameters: ["buffer", "usize", "u32", "buffer", "buffer", "pointer"],
    result: "pointer",
  },
  // void pcre2_code_free(pcre2_code *code);
  pcre2_code_free_8: { parameters: ["pointer"], result: "void" },
  // int pcre2_jit_compile(pcre2_code *code, uint32_t options);
  pcre2_jit_compile_8: { parameters: ["pointer", "u32"], result: "i32" },
  // int pcre2_pattern_info(const pcre2_code *code, uint32_t what, void *where);
  pcre2_pattern_info_8: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  // int pcre2_get_error_message(int error, PCRE2_UCHAR *buffer, size_t size);
  pcre2_get_error_message_8: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  // int pcre2_match(const pcre2_code *code, PCRE2_SPTR subject, size_t length, size_t start,
  //   uint32_t options, pcre2_match_data *data, pcre2_match_context *context);
  pcre2_match_8: {
    parameters: ["pointer", "usize", "usize", "usize", "u32", "pointer", "pointer"],
    result: "i32",
  },
  // pcre2_match_data *pcre2_match_data_create(uint32_t pairs, pcre2_general_context *context);
  pcre2_match_data_create_8: { parameters: ["u32", "pointer"], result: "pointer" },
  // size_t *pcre2_get_ovector_pointer(pcre2_match_data *data);
  pcre2_get_ovector_pointer_8: { parameters: ["pointer"], result: "pointer" },
  // size_t pcre2_get_startchar(pcre2_match_data *data); our subjects are under 4 GiB
  pcre2_get_startchar_8: { parameters: ["pointer"], result: "u32" },
  // pcre2_match_context *pcre2_match_context_create(pcre2_general_context *context);
  pcre2_match_context_create_8: { parameters: ["pointer"], result: "pointer" },
  // int pcre2_set_heap_limit(pcre2_match_context *context, uint32_t kibibytes);
  pcre2_set_heap_limit_8: { parameters: ["pointer", "u32"], result: "i32" },
  // pcre2_jit_stack *pcre2_jit_stack_create(size_t start, size_t max, pcre2_general_context *);
  pcre2_jit_stack_create_8: { parameters: ["usize", "usize", "pointer"], result: "pointer" },
  // void pcre2_jit_stack_assign(pcre2_match_context *, pcre2_jit_callback callback, void *stack);
  pcre2_jit_stack_assign_8: { parameters: ["pointer", "pointer", "pointer"], result: "void" },
} as const;

const CASELESS = 0x8;
/** UTF mode on bytes that are not UTF-8 is an error at best. */
const NEVER_UTF = 0x1000;
const JIT_COMPLETE_AND_PARTIAL_HARD = 0x1 | 0x4;
const INFO_MAXLOOKBEHIND = 15;
const ERROR_NOMATCH = -1;
const ERROR_PARTIAL = -2;
const BACKTRACKING_BYTES = 64 * 2 ** 20;

/** Makes a match that depends on bytes past the subject's end come out as "partial". */
export const PARTIAL_HARD = 0x20;

export type Outcome = "match" | "partial" | "none";

/** PCRE2's own words for why it refused a pattern or gave up on a match. */
export class Pcre2Error extends Error {}

/** One match runs at a time, so all patterns share the place for its result. */
interface Library {
  c: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
  data: Deno.PointerObject;
  context: Deno.PointerObject;
  /** The low halves of the match's start and end are at 0 and 2. */
  ovector: Uint32Array;
}

let library: Library | undefined;

function openLibrary(): Library["c"] {
  try {
    return Deno.dlopen(LIBRARY, SYMBOLS).symbols;
  } catch {
    const wayOut = "install PCRE2 (the package libpcre2-8-0 or pcre2), or use --regex";
    throw new ShmError("failed", `Cannot load ${LIBRARY}, which -P needs: ${wayOut}`);
  }
}

function load(): Library {
  const c = openLibrary();
  const data = c.pcre2_match_data_create_8(1, null);
  const context = c.pcre2_match_context_create_8(null);
  if (!data || !context) throw new ShmError("failed", "Cannot start PCRE2: out of memory");
  c.pcre2_set_heap_limit_8(context, BACKTRACKING_BYTES / 1024);
  const stack = c.pcre2_jit_stack_create_8(32768n, BigInt(BACKTRACKING_BYTES), null);
  c.pcre2_jit_stack_assign_8(context, null, stack);
  const pair = Deno.UnsafePointerView.getArrayBuffer(c.pcre2_get_ovector_pointer_8(data)!, 16);
  return { c, data, context, ovector: new Uint32Array(pair) };
}

function messageOf({ c }: Library, code: number): string {
  const text = new Uint8Array(256);
  const length = c.pcre2_get_error_message_8(code, text, BigInt(text.length));
  return length > 0 ? new TextDecoder().decode(text.subarray(0, length)) : `PCRE2 error ${code}`;
}

/** A compiled pattern over bytes. The first one loads the library. */
export class Pcre2 implements Disposable {
  readonly #library: Library;
  #code: Deno.PointerValue;
  #subject: Uint8Array | undefined;
  #address = 0n;

  constructor(pattern: Uint8Array, { ignoreCase = false, jit = true } = {}) {
    library ??= load();
    this.#library = library;
    const { c } = library;
    const error = new Int32Array(1);
    const where = new BigUint64Array(1);
    const options = NEVER_UTF | (ignoreCase ? CASELESS : 0);
    const text = Uint8Array.of(...pattern, 0);
    this.#code = c.pcre2_compile_8(text, BigInt(pattern.length), options, error, where, null);
    if (!this.#code) {
      throw new Pcre2Error(`${messageOf(this.#library, error[0]!)}, at offset ${where[0]}`);
    }
    // Where the system forbids a JIT this fails, and the interpreter gives the same matches.
    if (jit) c.pcre2_jit_compile_8(this.#code, JIT_COMPLETE_AND_PARTIAL_HARD);
  }

  /** How far back the longest single lookbehind goes. */
  get longestLookbehind(): number {
    const value = new Uint32Array(1);
    this.#library.c.pcre2_pattern_info_8(this.#code, INFO_MAXLOOKBEHIND, value);
    return value[0]!;
  }

  /** Searches `bytes` from `from`, as if there were only those from `first` up to `end`. */
  match(bytes: Uint8Array, first: number, from: number, end: number, options = 0): Outcome {
    if (!(first >= 0 && first <= from && from <= end && end <= bytes.length)) {
      throw new RangeError("a subject lies outside its buffer");
    }
    if (bytes !== this.#subject) {
      this.#subject = bytes;
      this.#address = BigInt(addressOf(bytes));
    }
    const { c, data, context } = this.#library;
    // Anything but a BigInt for a size takes the call off Deno's fast path, at seven times the cost.
    const subject = first === 0 ? this.#address : this.#address + BigInt(first);
    const length = BigInt(end - first | 0);
    const start = BigInt(from - first | 0);
    const result = c.pcre2_match_8(this.#code, subject, length, start, options, data, context);
    if (result >= 0) return "match";
    if (result === ERROR_NOMATCH) return "none";
    if (result === ERROR_PARTIAL) return "partial";
    throw new Pcre2Error(messageOf(this.#library, result));
  }

  /** Where the last match starts, counted from `first`. */
  get start(): number {
    return this.#library.ovector[0]!;
  }

  get end(): number {
    return this.#library.ovector[2]!;
  }

  /** Where the last match or partial match was tried from, which `\K` does not move. */
  get origin(): number {
    return this.#library.c.pcre2_get_startchar_8(this.#library.data);
  }

  [Symbol.dispose](): void {
    this.#library.c.pcre2_code_free_8(this.#code);
    this.#code = null;
  }
}
