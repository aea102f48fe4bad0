/**
 * The full-screen display of `top`.
 *
 * run.ts is the event loop. On each key, timer or resize it tells the App, asks it for the lines to
 * show, and has terminal.ts draw those that changed. app.ts chooses between three displays:
 *
 * - overview.ts, the table of segments, with data from sample.ts and the bars of gauges.ts;
 * - viewer.ts, a hex view of one segment, and the only part that reads a segment's contents;
 * - help.ts, the list of keys.
 *
 * keys.ts names the keys, and status_line.ts is the bottom line. Start with run.ts, then app.ts.
 *
 * @module
 */
