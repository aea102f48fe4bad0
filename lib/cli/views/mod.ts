/**
 * Turns results into tables, text, JSON and metrics. Each file presents one kind of result, and is
 * named after it: segment_columns.ts has the columns of `list` and `top`, and prometheus.ts the
 * output of `metrics`. The commands get the results, and ../terminal escapes and writes the text.
 *
 * @module
 */
