import { Refusal, type SourceLocation } from "../refusal.ts";
import type { Token } from "../token.ts";
import type { Branch } from "./macro_table.ts";

interface Setting {
  /** The largest alignment of a member, or 0 for no limit. */
  limit: number | Refusal;
  branch?: Branch;
}

/** The state of `#pragma pack`. */
export class PragmaPack {
  #current: Setting = { limit: 0 };
  readonly #stack: { saved: Setting; label?: string; branch?: Branch }[] = [];

  get limit(): number | Refusal {
    const { limit, branch } = this.#current;
    return branch && !branch.open ? branch.why : limit;
  }

  markUnknown(why: Refusal): void {
    this.#current = { limit: why };
  }

  /** Takes the tokens after `pack`. */
  apply(at: SourceLocation, tokens: Token[], branch?: Branch): void {
    const text = tokens.map(({ text }) => text).join("");
    if (text === "(show)") return;
    const form = /^\((?:(push|pop)(?:,([a-z_]\w*))?(?:,(0|1|2|4|8|16))?|(0|1|2|4|8|16)?)\)/i;
    const [matched, action, label, pushed, plain] = form.exec(text) ?? [];
    if (!matched || (action === "pop" && pushed)) {
      const wayOut = "write 1, 2, 4, 8 or 16 in it, since gcc expands no macros there";
      return this.markUnknown(new Refusal(at, `cannot follow this #pragma pack; ${wayOut}`));
    }
    if (action === "pop") return this.#pop(label, branch);
    if (action === "push") this.#stack.push({ saved: this.#current, label, branch });
    if (!action || pushed) this.#current = { limit: Number(pushed ?? plain ?? 0), branch };
  }

  #pop(label: string | undefined, branch: Branch | undefined): void {
    const labelled = label ? this.#stack.findLastIndex((entry) => entry.label === label) : -1;
    const [entry] = this.#stack.splice(labelled);
    if (!entry) return;
    // A push and its pop cancel out only if every build has both or neither.
    if (entry.branch?.macro === branch?.macro) this.#current = entry.saved;
    else this.markUnknown((branch ?? entry.branch)!.why);
  }
}
