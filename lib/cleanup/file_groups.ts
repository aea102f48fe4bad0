// Files that go together or stay together: those of a declared job, and a known program's sets.

import { keep, type Verdict } from "./entry.ts";

export class FileGroup {
  /** Whether a file of it, which has not been read, may yet show that it must stay. */
  undecided = false;
  #mergedInto: FileGroup | undefined;
  #spared: Verdict | undefined;

  /** The same object for all that have been merged. */
  get whole(): FileGroup {
    if (!this.#mergedInto) return this;
    this.#mergedInto = this.#mergedInto.whole;
    return this.#mergedInto;
  }

  /** The verdict on all its files, if one of them stays. */
  get spared(): Verdict | undefined {
    return this.whole.#spared;
  }

  spareFor(ref: string, why = "stays"): void {
    this.whole.#spared ??= keep(`it goes only together with ${ref}, which ${why}`);
  }

  absorb(other: FileGroup): void {
    const [ours, theirs] = [this.whole, other.whole];
    if (ours === theirs) return;
    ours.#spared ??= theirs.#spared;
    theirs.#mergedInto = ours;
  }
}

export class FileGroups {
  readonly #byKey = new Map<string, FileGroup>();

  /** A file that is in several groups makes them one. Undefined for a file on its own. */
  join(keys: string[]): FileGroup | undefined {
    const [first, ...others] = keys.map((key) => {
      if (!this.#byKey.has(key)) this.#byKey.set(key, new FileGroup());
      return this.#byKey.get(key)!;
    });
    for (const other of others) first!.absorb(other);
    return first;
  }
}
