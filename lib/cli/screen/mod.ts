/**
 * The full-screen display of `top`.
 *
 * run.ts is the event loop. On each key, timer or resize it tells the App, asks it for the lines to
 * show, and has terminal.ts draw those that changed. app.ts chooses between four displays:
 *
 * - overview.ts, the main screen. At each refresh sampler.ts lists the objects, process_groups.ts
 *   gives each to a process, and growth.ts and history.ts compare them with the start. gauges.ts and
 *   trends.ts draw the top of the screen, and sorted_table.ts the rest, with columns.ts;
 * - details.ts, what is known of one object;
 * - viewer.ts, a hex view of one object, and the only part that opens one;
 * - help.ts, the list of keys. It and the details scroll in pager.ts.
 *
 * keys.ts names the keys, and status_line.ts is the bottom line. batch.ts prints the main screen as
 * plain text instead. Start with run.ts, then app.ts.
 *
 * @module
 */
