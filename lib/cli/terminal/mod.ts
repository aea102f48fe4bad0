/**
 * Writes to standard output and standard error, whether or not they are a terminal.
 *
 * output.ts buffers data, and prints messages and JSON. Names and bytes are untrusted, so they pass
 * through escape.ts first, which has a function for each output format. table.ts fits columns to
 * the width that text_width.ts measures. humanize.ts formats sizes and times, color.ts decides on
 * colour, and progress.ts draws a progress line. put.ts writes straight into the buffer, for
 * commands that print millions of lines.
 *
 * Start with output.ts.
 *
 * @module
 */
