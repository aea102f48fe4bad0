// The one place to change for a release. "deno task build" copies the version to where npm needs it.
export const VERSION = "1.2.0";
export const RELEASE_DATE = "2026-12-20";
