import type { Abi } from "./abi.ts";
import { arrayOf, bounded, type Layout } from "./layout.ts";
import { MAX_NESTING } from "./limits.ts";
import { catchRefusal, orThrow, Refusal, type SourceLocation } from "./refusal.ts";

/**
 * A type is laid out only when asked, and throws a Refusal if it cannot be. So a pointer to an
 * unknown type is no obstacle, and pahole may print a struct before those inside it.
 */
export type CType = () => Layout;

let depth = 0;

export function lazyType(at: SourceLocation, layOut: () => Layout): CType {
  let result: Layout | Refusal | undefined;
  let busy = false;
  return () => {
    if (result) return orThrow(result);
    if (busy) throw new Refusal(at, "this type contains itself; is a * missing?");
    if (depth >= 3 * MAX_NESTING) throw new Refusal(at, "types nest too deep here; simplify them");
    busy = true;
    depth++;
    try {
      result = layOut();
      return result;
    } finally {
      busy = false;
      depth--;
    }
  };
}

export function refusedType(why: Refusal): CType {
  return () => orThrow<Layout>(why);
}

export function functionType(at: SourceLocation): CType {
  const reason = "a function has no size; add the missing *, or for C++ use --debug-info";
  return () => orThrow<Layout>(new Refusal(at, reason));
}

export function arrayType(at: SourceLocation, element: CType, count: number | Refusal): CType {
  return lazyType(at, () => {
    const layout = element();
    if (layout.size % layout.align !== 0) {
      throw new Refusal(at, `${layout.name} is aligned beyond its size, so it can form no array`);
    }
    return bounded(arrayOf(layout, orThrow(count)), at);
  });
}

export function alignedType(at: SourceLocation, type: CType, align: number): CType {
  return lazyType(at, () => ({ ...type(), align, realigned: true, alignmentDoubt: undefined }));
}

/** What one instruction can swap is aligned to its size. */
export function atomicType(at: SourceLocation, type: CType, abi: Abi): CType {
  return lazyType(at, () => {
    const layout = type();
    const grows = [2, 4, 8, 16].includes(layout.size) && layout.align < layout.size;
    if (grows && layout.size > abi.alignOf8 && abi.name === "i386") {
      throw new Refusal(at, "versions of gcc align this _Atomic differently; use --debug-info");
    }
    return grows ? { ...layout, align: layout.size, realigned: true } : layout;
  });
}

export function sizeOrUndefined(type: CType): number | undefined {
  const layout = catchRefusal(type);
  return layout instanceof Refusal ? undefined : layout.size;
}
