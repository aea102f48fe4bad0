export function format(milliseconds: number, options?: { ignoreZero?: boolean }): string;
