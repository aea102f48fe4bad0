import type { Budget } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import type { Token } from "../token.ts";
import { tokenLines } from "./lexer.ts";
import type { Branch } from "./macro_table.ts";
import { PragmaPack } from "./pragma_pack.ts";

/** The preprocessed text, with each token marked by what is uncertain about it. */
export class Output {
  readonly tokens: Token[] = [];
  /**
   * The names in text that only other builds compile. Each is also kept with a mark if it seems to
   * be declared there: `{` for a tag, `;` for a typedef, and `=` for an enumerator.
   */
  readonly alternativeNames = new Map<string, Refusal>();
  readonly packing = new PragmaPack();
  readonly #budget: Budget;
  #gap: Refusal | undefined;
  #branch: Branch | undefined;
  #otherRules: Refusal | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Says that another build may have more text here. */
  markGap(why: Refusal | undefined): void {
    this.#gap ??= why;
  }

  add(tokens: Token[], branch: Branch | undefined): void {
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at]!;
      if (token.text === "_Pragma" && tokens[at + 2]?.kind === "string") {
        const text = tokens[at + 2]!.text.slice(1, -1);
        this.pragma(tokenLines(text, token.file, this.#budget, token.line).flat(), branch);
        if (token.doubt && text.includes("pack")) this.packing.markUnknown(token.doubt);
        at += 3;
        continue;
      }
      if (branch !== this.#branch) {
        this.markGap((this.#branch?.open === false ? this.#branch : branch)?.why);
      }
      if (this.#gap) token.doubtBefore = this.#gap;
      if (branch) token.optional = branch.why;
      if (token.text === "}") token.pack = this.#otherRules ?? this.packing.limit;
      this.#gap = undefined;
      this.#branch = branch;
      this.tokens.push(token);
    }
  }

  addAlternative(tokens: Token[], branch: Branch): void {
    this.markGap(branch.why);
    let inTypedef = false;
    tokens.forEach(({ kind, text }, at) => {
      inTypedef = text === "typedef" || text === "}" || (inTypedef && text !== ";");
      const next = tokens[at + 1] ?? { kind: "mark", text: ";" };
      if (kind !== "word" || next.text === "*") return;
      const add = (mark: string): unknown => this.alternativeNames.set(text + mark, branch.why);
      if (next.text === "{") return add("{");
      if (next.kind === "word" && !next.text.startsWith("__")) return;
      add("");
      if (inTypedef) add(";");
      else if (/^[=,}]$/.test(next.text)) add("=");
    });
    if (tokens.some(({ kind, text }) => kind === "string" && /^"\s*pack\s*\(/.test(text))) {
      this.packing.markUnknown(branch.why);
    }
  }

  pragma([name, ...rest]: Token[], branch: Branch | undefined): void {
    if (name?.text === "pack") this.packing.apply(name, rest, branch);
    if (name?.text !== "scalar_storage_order" && name?.text !== "ms_struct") return;
    this.#otherRules = /^(default|off|reset)$/.test(rest[0]?.text ?? "")
      ? undefined
      : new Refusal(name, `#pragma ${name.text} is not supported; remove it, or see --endian`);
  }
}
