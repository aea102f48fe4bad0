// Layouts as JSON, which has neither maps nor bigints. Enumerators are a map from bigints.

/** `value` may hold layouts at any depth. */
export function layoutsToJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (part instanceof Map) return [...part];
    return typeof part === "bigint" ? String(part) : part;
  });
}

export function layoutsFromJson<T>(text: string): T {
  return JSON.parse(text, (key, part) => {
    if (key !== "enumerators") return part;
    return new Map((part as string[][]).map(([number, name]) => [BigInt(number!), name]));
  });
}
