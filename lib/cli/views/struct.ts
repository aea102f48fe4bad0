// All that a command needs for --struct, so that one import on demand brings it.

export { changedFields } from "../../struct/changes.ts";
export { Decoder } from "../../struct/decoder.ts";
export { select } from "../../struct/selection.ts";
export { fieldChangeJson, printFieldChange } from "./struct_changes.ts";
export { printStructsJson } from "./struct_json.ts";
export { printStructs } from "./struct_text.ts";
export { noteAbsentVariant } from "./struct_variants.ts";
