export const VERSION = "1.0.0";
export const RELEASE_DATE = "2026-12-18";
