/** Checks a value from untrusted JSON, and gives the path of the first part that is wrong. */
export type Shape = (value: unknown, path: string) => string | undefined;

export function where(test: (value: unknown) => boolean): Shape {
  return (value, path) => test(value) ? undefined : path;
}

export const text: Shape = where((value) => typeof value === "string");
export const flag: Shape = where((value) => typeof value === "boolean");
export const count: Shape = where((value) => Number.isSafeInteger(value) && Number(value) >= 0);

export function matching(pattern: RegExp): Shape {
  return where((value) => typeof value === "string" && pattern.test(value));
}

export function oneOf(...choices: unknown[]): Shape {
  return where((value) => choices.includes(value));
}

export function nullable(shape: Shape): Shape {
  return (value, path) => value === null ? undefined : shape(value, path);
}

export function optional(shape: Shape): Shape {
  return (value, path) => value === undefined ? undefined : shape(value, path);
}

function firstFault(checks: Iterable<[Shape, unknown, string]>): string | undefined {
  for (const [shape, value, path] of checks) {
    const fault = shape(value, path);
    if (fault !== undefined) return fault;
  }
  return undefined;
}

export function listOf(shape: Shape): Shape {
  return (value, path) =>
    Array.isArray(value)
      ? firstFault(value.values().map((item, index) => [shape, item, `${path}[${index}]`]))
      : path;
}

/** Fields that it does not name are allowed, so that a format can gain some. */
export function record(fields: Record<string, Shape>): Shape {
  return (value, path) =>
    typeof value === "object" && value !== null
      ? firstFault(
        Object.entries(fields).map(([name, shape]) => [
          shape,
          (value as Record<string, unknown>)[name],
          path ? `${path}.${name}` : name,
        ]),
      )
      : path;
}
