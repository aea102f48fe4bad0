import { isBaseWord } from "./base_types.ts";

export const QUALIFIER = /^((__)?(const|volatile|restrict)(__)?|_Nullable|_Nonnull|__extension__)$/;
export const STORAGE = /^(typedef|extern|static|register|_Thread_local|__thread|(__)?inline(__)?)$/;
export const TAG = /^(struct|union|enum)$/;
export const TYPEOF = /^(__)?typeof(__)?$/;

export function isTypeKeyword(text: string): boolean {
  return isBaseWord(text) || text === "_Atomic" ||
    [QUALIFIER, STORAGE, TAG, TYPEOF].some((keywords) => keywords.test(text));
}
