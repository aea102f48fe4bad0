/** Why an operation failed. The command line gives each kind its own exit code. */
export type ErrorKind = "usage" | "not-found" | "permission" | "refused" | "failed";

/** Every expected failure. The message is one line that names the cause. */
export class ShmError extends Error {
  override readonly name = "ShmError";
  /** What sort of failure this is. */
  readonly kind: ErrorKind;
  /** The errno number, when the kernel gave or would give one. */
  readonly errno: number | undefined;
  /** The errno name, such as `"EACCES"`. */
  readonly code: string | undefined;

  /** Makes an error, keeping the errno of `system` if there is one. */
  constructor(kind: ErrorKind, message: string, system?: { errno?: number; code?: string }) {
    super(message);
    this.kind = kind;
    this.errno = system?.errno;
    this.code = system?.code;
  }
}

/** Thrown to unwind work that a signal has asked to stop. */
export class Interrupted extends Error {
  constructor(readonly exitCode: number) {
    super("interrupted");
  }
}

export function usageError(message: string): ShmError {
  return new ShmError("usage", message);
}

export function hasCode(error: unknown, ...codes: string[]): error is ShmError {
  return error instanceof ShmError && codes.includes(error.code ?? "");
}

/** Runs `action`, and gives undefined if it fails with one of these errno names. */
export function tolerate<T>(codes: string[], action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

/** Runs `action`, and gives an expected failure as a value. */
export function caught<T>(action: () => T): T | ShmError {
  try {
    return action();
  } catch (error) {
    if (error instanceof ShmError) return error;
    throw error;
  }
}

/** Runs `action`, and gives undefined for any expected failure. */
export function orNothing<T>(action: () => T): T | undefined {
  const result = caught(action);
  return result instanceof ShmError ? undefined : result;
}

/** Quotes someone's input for a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}
