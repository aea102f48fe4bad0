// The numbers of the DWARF standard that we use, without their DW_TAG_, DW_AT_ and DW_ATE_.

export const TAG = {
  array: 0x01,
  class: 0x02,
  enumeration: 0x04,
  lexicalBlock: 0x0b,
  member: 0x0d,
  pointer: 0x0f,
  reference: 0x10,
  structure: 0x13,
  subroutine: 0x15,
  typedef: 0x16,
  union: 0x17,
  variant: 0x19,
  inheritance: 0x1c,
  module: 0x1e,
  pointerToMember: 0x1f,
  subrange: 0x21,
  base: 0x24,
  const: 0x26,
  enumerator: 0x28,
  subprogram: 0x2e,
  templateTypeParameter: 0x2f,
  variantPart: 0x33,
  volatile: 0x35,
  restrict: 0x37,
  namespace: 0x39,
  unspecified: 0x3b,
  partialUnit: 0x3c,
  importedUnit: 0x3d,
  rvalueReference: 0x42,
  atomic: 0x47,
} as const;

export const AT = {
  name: 0x03,
  byteSize: 0x0b,
  bitOffset: 0x0c,
  bitSize: 0x0d,
  language: 0x13,
  discriminant: 0x15,
  discriminantValue: 0x16,
  import: 0x18,
  compilationDirectory: 0x1b,
  constValue: 0x1c,
  producer: 0x25,
  bitStride: 0x2e,
  upperBound: 0x2f,
  count: 0x37,
  dataMemberLocation: 0x38,
  declaration: 0x3c,
  discriminantList: 0x3d,
  encoding: 0x3e,
  specification: 0x47,
  type: 0x49,
  virtuality: 0x4c,
  byteStride: 0x51,
  endianity: 0x65,
  signature: 0x69,
  dataBitOffset: 0x6b,
  dwoName: 0x76,
  gnuDwoName: 0x2130,
} as const;

export const ENCODING = {
  boolean: 0x02,
  complexFloat: 0x03,
  float: 0x04,
  signed: 0x05,
  signedChar: 0x06,
  unsigned: 0x07,
  unsignedChar: 0x08,
  utf: 0x10,
} as const;

/** The editions of the languages whose layouts the tests check. */
export const LANGUAGES = {
  C: [0x01, 0x02, 0x0c, 0x1d, 0x2c, 0x3e],
  "C++": [0x04, 0x19, 0x1a, 0x21, 0x2a, 0x2b, 0x3a],
  Rust: [0x1c],
};

export function isRecordTag(tag: number): boolean {
  return tag === TAG.structure || tag === TAG.class || tag === TAG.union;
}

/** Whether it is another name for a type, or only adds a qualifier to it. */
export function isAliasTag(tag: number): boolean {
  return tag === TAG.typedef || tag === TAG.const || tag === TAG.volatile ||
    tag === TAG.restrict || tag === TAG.atomic;
}
