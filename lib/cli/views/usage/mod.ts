// The text of `usage`. report.ts puts the overview and the lists together from sections.ts, which
// has the sums and their bars, and objects.ts, which has the largest objects. advice.ts chooses the
// warnings, the word on cleanup and the next commands, and page.ts fits it all to a width.
