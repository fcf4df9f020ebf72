import type { CharSet } from "./char-set.js";

/** What an instruction does. Unless it fails, the machine then goes on to its `next`. */
export const enum Op {
  /** Reads `min` to `max` characters of `set`. */
  Chars,
  /** Keeps `other` to be tried if `next` fails. */
  Fork,
  /** Writes the position to a slot. */
  Save,
  /** Unsets a slot. */
  Clear,
  /** Chooses between one more round, `other`, and `next`. Its slot counts the rounds. */
  Loop,
  /** Counts a round, up to `max`. The slot after the count has the position at which the round began. */
  EndRound,
  /** Begins a lookaround, which goes to `other` if its body fails. */
  Look,
  /** Drops the choices left in a lookaround's body, and returns to where it began. */
  EndLook,
  // The parser counts on the order of the next four.
  /** `^`: at the start of the text, or after a character of `set`. */
  LineStart,
  /** `$`: at the end of the text, or before a character of `set`. */
  LineEnd,
  /** `\b` */
  Boundary,
  /** `\B` */
  NoBoundary,
  /** Reads again what one of `groups` captured. `regex` matches two characters that count as the same. */
  Backreference,
  /** Tests the text between a slot's position and this one with `regex`. */
  Verify,
  Fail,
  Match,
}

/** The `max` of a run without one. No text is this long, and a small integer is quicker to compare than `Infinity`. */
export const UNBOUNDED = 1e9;

/** One node of a compiled pattern. Its `op` says which of the fields it uses. */
export interface Instruction {
  op: Op;
  program: Program;
  /** Its index in the program's `nodes`. */
  id: number;
  next: Instruction;
  other: Instruction;
  slot: number;
  min: number;
  max: number;
  lazy: boolean;
  /** Whether it reads backward, as in a lookbehind. */
  back: boolean;
  /** Whether a greedy run has any reason to give characters back. */
  yields: boolean;
  set: CharSet;
  groups: number[];
  regex: RegExp;
}

/** A compiled regular expression. Matching does not change it, so streams share it. */
export interface Program {
  nodes: Instruction[];
  entry: Instruction;
  /** How many the machine needs. Slots `2 * n` and `2 * n + 1` have the span of group `n`. */
  slots: number;
  /** An entry for each group, from 0 on: its name, if it has one. */
  names: (string | undefined)[];
  unicode: boolean;
  sticky: boolean;
  /** Every character that the pattern can read is in one of these. */
  sets: CharSet[];
  /** Going back, lookbehinds pass any number of characters in these sets... */
  runs: CharSet[];
  /** ...and at most this many others. */
  width: number;
}
