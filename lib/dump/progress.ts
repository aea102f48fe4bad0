/** Told how far long work has come. It may throw to stop the work. */
export type OnProgress = (offset: number, size: number) => void | Promise<void>;
