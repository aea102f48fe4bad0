/**
 * The jobs that go through the bytes of a `ByteSource`. Each reads a chunk at a time, so that
 * memory stays bounded, and never reads a hole. Start at walk.ts, which cuts a range into data,
 * holes and chunks.
 *
 * - hexdump.ts       `hexdump`; hex_line.ts formats any line, and hex_rows.ts plain ones quickly
 * - strings.ts       `strings`; text_runs.ts finds the runs of text
 * - diff.ts          the ranges in which two sources differ
 * - typed_values.ts  the numbers and strings of `peek` and `poke`
 * - profile.ts       the shares of holes, zeros and text that `inspect` shows
 * - search.ts        `search`; text and hex are parsed in pattern.ts and found by matchers.ts
 * - regex/           `search --regex`, with JavaScript's engine
 * - pcre/            `search -P`, with PCRE2
 * - simd/            the inner loops, in WebAssembly
 *
 * @module
 */
