// Measures growth since `top` started. An object that appears later counts from zero.

/** A number of objects, and their bytes in memory and swap. */
export interface Amount {
  objects: number;
  bytes: number;
}

/** One object at one refresh. */
export interface Measured {
  /** The same at every refresh. */
  identity: string;
  /** The key of the group that it counts in. */
  groupKey: string;
  /** In memory and swap. */
  bytes: number;
  /** Bytes gained since the start. */
  growth: number;
  /** Whether it appeared after the start. */
  isNew: boolean;
}

/** Remembers only the objects of the first refresh that still exist, so it can only shrink. */
export class Growth {
  #originals: Map<string, { bytes: number; group: string }> | undefined;
  #removed = new Map<string, Amount>();

  /**
   * By group, what was there at the start and has gone. Without this, a program that replaces its
   * buffers would look like one that leaks them.
   */
  get removed(): ReadonlyMap<string, Amount> {
    return this.#removed;
  }

  /** Sets `growth` and `isNew` in all the objects of one refresh. */
  measure(objects: Measured[]): void {
    this.#originals ??= new Map(
      objects.map(({ identity, bytes, groupKey }) => [identity, { bytes, group: groupKey }]),
    );
    const present = new Set<string>();
    const groups = new Set<string>();
    for (const object of objects) {
      const original = this.#originals.get(object.identity);
      object.isNew = original === undefined;
      object.growth = object.bytes - (original?.bytes ?? 0);
      if (original) original.group = object.groupKey;
      present.add(object.identity);
      groups.add(object.groupKey);
    }
    for (const [identity, { bytes, group }] of this.#originals) {
      if (present.has(identity)) continue;
      this.#originals.delete(identity);
      const before = this.#removed.get(group) ?? { objects: 0, bytes: 0 };
      this.#removed.set(group, { objects: before.objects + 1, bytes: before.bytes + bytes });
    }
    // A later process may get the same pid.
    for (const group of this.#removed.keys()) {
      if (!groups.has(group)) this.#removed.delete(group);
    }
  }
}
