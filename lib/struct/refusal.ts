import { ShmError, usageError } from "../error.ts";

export interface SourceLocation {
  file: string;
  line: number;
}

/** Why something in a header cannot be laid out. It matters only if the chosen struct needs it. */
export class Refusal extends ShmError {
  /** A name that nothing declares, if that is the cause. Another header might declare it. */
  readonly undeclared: string | undefined;

  constructor({ file, line }: SourceLocation, reason: string, undeclared?: string) {
    // A large header has thousands that nobody sees, and a stack trace is most of their cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super("usage", `${file}:${line}: ${reason}`);
    Error.stackTraceLimit = stackTraceLimit;
    this.undeclared = undeclared;
  }
}

/** An error that ends the reading of the whole header. */
export function fatal({ file, line }: SourceLocation, reason: string): ShmError {
  return usageError(`${file}:${line}: ${reason}`);
}

/** Runs `action`, and gives a refusal as a value, to be kept until something needs the result. */
export function catchRefusal<T>(action: () => T): T | Refusal {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function orThrow<T>(value: T | Refusal): T {
  if (value instanceof Refusal) throw value;
  return value;
}
