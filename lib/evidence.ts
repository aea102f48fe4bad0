// What is known for and against a use of shared memory. `judge`, in segment/judgement.ts, weighs it.

/** The first three keep an object. The others say why one that nothing keeps may go. */
export type EvidenceKind =
  | "proof-of-use"
  | "guess-of-use"
  | "doubt"
  | "guess-of-leak"
  | "proof-of-leak"
  | "declared";

/** A flag of `clean` that sets some evidence aside. */
export type Override =
  | "--include-persistent"
  | "--include-unknown"
  | "--ignore-last-user"
  | "--ignore-services"
  | "--name"
  | "--scratch";

export interface Evidence {
  kind: EvidenceKind;
  /** For people. It may quote untrusted names. */
  text: string;
  /** Any one of these sets it aside. Where several are given, the last is the one that counts. */
  overrides: readonly Override[];
  /** For a holder: `pending` if the object goes when the last one lets go. */
  held?: "attached" | "pending";
}

const NONE: readonly Override[] = [];

export function proofOfUse(text: string, overrides = NONE): Evidence {
  return { kind: "proof-of-use", text, overrides };
}

export function guessOfUse(text: string, overrides = NONE): Evidence {
  return { kind: "guess-of-use", text, overrides };
}

/** Something that could not be read. */
export function doubt(text: string, overrides = NONE): Evidence {
  return { kind: "doubt", text, overrides: ["--include-unknown", ...overrides] };
}

export function guessOfLeak(text: string): Evidence {
  return { kind: "guess-of-leak", text, overrides: NONE };
}

/**
 * This needs all three: the object has the exact shape that its program gives it, the program has
 * no supported way to keep it on purpose, and its owner is shown dead.
 */
export function proofOfLeak(text: string): Evidence {
  return { kind: "proof-of-leak", text, overrides: NONE };
}

/** The user's own word that the object is disposable. */
export function declared(text: string): Evidence {
  return { kind: "declared", text, overrides: NONE };
}
