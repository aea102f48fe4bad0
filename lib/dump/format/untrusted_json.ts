const BRACE = 0x7b;
const BRACKET = 0x5b;

/** The most objects and arrays that some JSON can hold. Those inside strings count too. */
export function containersIn(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === BRACE || bytes[at] === BRACKET) count++;
  }
  return count;
}

/** Undefined if it is no JSON, or has too many containers: each costs far more than its text. */
export function parseJson(bytes: Uint8Array, mostContainers: number): unknown {
  if (containersIn(bytes) > mostContainers) return undefined;
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
