// The types of a command and of a flag, and the functions that build them.

/** What a shell offers. A `segment` is of any family, and `sysv` is System V alone. */
export type Completion =
  | "segment"
  | "sysv"
  | "semaphore"
  | "file"
  | "directory"
  | "user"
  | "group"
  | "pid"
  | "program";

/** A flag's one definition, from which parsing, help, completions and the man page all come. */
export interface Flag<T> {
  help: string;
  short?: string;
  /** How other tools spell exactly this flag, such as `-u` or `--user`. These are accepted. */
  aliases?: string[];
  /** Other tools' switches that mean one value of this flag, such as `-C`. These are accepted too. */
  presets?: Record<string, string>;
  /** Spellings that probably mean this flag, but not surely. They are refused, with it as advice. */
  instead?: string[];
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  choices?: readonly string[];
  complete?: Completion | Completion[];
  /** The text that stands in when the flag is not given. */
  fallback?: string;
  repeatable?: boolean;
  hidden?: boolean;
  /** Makes its value from the text of each time that it was given. */
  read(texts: string[]): T;
}

export type Flags = Record<string, Flag<unknown>>;
export type Values<F extends Flags> = { [Name in keyof F]: ReturnType<F[Name]["read"]> };

export interface Operands {
  /** As help shows them: `SEG...`. */
  usage: string;
  min: number;
  max: number;
  complete?: Completion[];
  choices?: readonly string[];
  /** Whether what follows `--` is a command to run, rather than more operands. */
  takesCommand?: boolean;
}

export interface Invocation<F extends Flags> {
  flags: Values<F>;
  operands: string[];
  /** What followed `--`, for a command that takes one. */
  command: string[];
}

export interface Command<F extends Flags = Flags> {
  summary: string;
  description?: string;
  operands?: Operands;
  flags: F;
  /** Other tools' flags that no one flag here stands for, each with the way to do what was meant. */
  habits?: Record<string, string>;
  /** Sets of flags, of which at most one may be given. */
  exclusive?: NoInfer<keyof F & string>[][];
  /** Whether it leaves a timer or a read pending, which would keep the process alive. */
  needsForcedExit?: boolean;
  /** Shell lines. The tests run them. */
  examples: string[];
  /** Gives the exit code, if it is not 0. */
  run(
    invocation: Invocation<F>,
    loadCatalog: () => Promise<CatalogEntry[]>,
  ): void | number | Promise<void | number>;
}

export interface CatalogEntry {
  name: string;
  group: string;
  command: Command;
}

export function defineCommand<F extends Flags>(command: Command<F>): Command {
  return command as unknown as Command;
}

export type Extras = Pick<
  Flag<unknown>,
  "short" | "aliases" | "presets" | "instead" | "complete" | "choices" | "hidden"
>;

export function toggle(help: string, extras: Extras = {}): Flag<boolean> {
  return { help, ...extras, read: (texts) => texts.length > 0 };
}

export function option<T>(
  value: string,
  parse: (text: string) => T,
  help: string,
  extras: Extras = {},
): Flag<T | undefined> {
  return { help, value, ...extras, read: (texts) => texts.map((text) => parse(text))[0] };
}

export function withDefault<T>(fallback: string, flag: Flag<T | undefined>): Flag<T> {
  return { ...flag, fallback, read: (texts) => flag.read(texts.length ? texts : [fallback])! };
}

export function repeatable<T>(flag: Flag<T | undefined>): Flag<T[]> {
  return { ...flag, repeatable: true, read: (texts) => texts.map((text) => flag.read([text])!) };
}

/** Repeatable, and each value may be several with commas between. */
export function commaList<T>(flag: Flag<T | undefined>): Flag<T[]> {
  const each = repeatable(flag);
  return { ...each, read: (texts) => each.read(texts.flatMap((text) => text.split(","))) };
}
