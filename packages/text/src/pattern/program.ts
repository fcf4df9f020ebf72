import type { CharSet } from "./char-set.js";

/** What an instruction does. Unless it fails, the machine then goes on to its `next`. */
export const enum Op {
  /** Reads `min` to `max` characters of `set`. */
  Chars,
  /** Keeps `other` to be tried if `next` fails. */
  Fork,
  /** Writes the position to a register. */
  Save,
  /** Unsets a register. */
  Clear,
  /** Chooses between one more round, `other`, and `next`. Its register counts the rounds. */
  Loop,
  /** Counts a round. The register after the count has the position at which the round began. */
  EndRound,
  /** Begins a lookaround, which goes to `other` if its body fails. */
  Look,
  /** Drops the choices left in a lookaround's body, and returns to where it began. */
  EndLook,
  /** `^`: at the start of the text, or after a character of `set`. */
  LineStart,
  /** `$`: at the end of the text, or before a character of `set`. */
  LineEnd,
  /** `\b` */
  Boundary,
  /** `\B` */
  NoBoundary,
  /** Reads again what one of `groups` captured. `test` says whether two characters that differ count as the same. */
  Backreference,
  /** Applies `test` to the text between a register's position and this one. */
  Verify,
  Fail,
  Match,
}

/** One node of a compiled pattern. All have the same fields, which keeps the machine's loop fast. */
export interface Instruction {
  op: Op;
  /** Its index in `Program.instructions`. */
  id: number;
  next: Instruction;
  other: Instruction;
  register: number;
  min: number;
  max: number;
  lazy: boolean;
  backward: boolean;
  set: CharSet;
  groups: number[];
  test: (text: string) => boolean;
}

/** A compiled regular expression. It has no state, so streams share it. */
export interface Program {
  instructions: Instruction[];
  entry: Instruction;
  /** Registers `2 * n` and `2 * n + 1` have the span of group `n`; the rest serve loops and lookarounds. */
  registers: number;
  /** An entry for each group, from 0 on. */
  names: (string | undefined)[];
  unicode: boolean;
  sticky: boolean;
  /** Every character that some part of the pattern can read. */
  readable: CharSet;
  /** Going back, lookbehinds pass any number of these characters... */
  behindRuns: CharSet;
  /** ...and at most this many others. */
  behindWidth: number;
}
