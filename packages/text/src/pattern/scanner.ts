import type { Machine } from "./machine.js";
import type { Program } from "./program.js";
import type { Tape } from "./tape.js";

/** What a pattern operator looks for: literal text, or a regular expression. */
export type Pattern = string | RegExp;

/** Finds a pattern's matches in one stream, in the order of a global search. */
export interface Scanner {
  /** The settled text that the last `find` passed over. */
  text: string;
  /** How many characters are kept, once `find` has no more matches. */
  held: number;
  /** Takes more text, which never ends within a surrogate pair. `find` must have run out of matches before. */
  push(chunk: string, final: boolean): void;
  /** Gives the next match that no later input can change, as `exec` would on the whole text but for its `input`. */
  find(): RegExpExecArray | undefined;
  /** The text that `find` has not passed over. */
  rest(): string;
  /** The insides of a regex's scanner. */
  parts?: [Program, Tape, Machine];
}
