import type { CharSet } from "./char-set.js";
import { Op, UNBOUNDED, type Instruction, type Program } from "./program.js";

/**
 * A part of a pattern. Given what follows it, it adds its instructions to the program and returns the first.
 * `back` is 0 where the part reads forward; in a lookbehind, it is how often the part can be read.
 */
export type Piece = (next: Instruction, back: number) => Instruction;

/** Adds an instruction before `next`. All have the same fields, which keeps the machine's loop fast. */
export function add(
  op: Op,
  next: { program: Program },
  {
    other,
    slot = 0,
    min = 0,
    max = 0,
    lazy = false,
    back = false,
    yields = false,
    set,
    groups,
    regex,
  }: Partial<Instruction> = {},
): Instruction {
  const { program } = next;
  const id = program.nodes.length;
  max = Math.min(max, UNBOUNDED) | 0;
  const node = { op, program, id, next, other, slot, min, max, lazy, back, yields, set, groups, regex };
  return (program.nodes[id] = node as Instruction);
}

const save =
  (slot: number): Piece =>
  (next) =>
    add(Op.Save, next, { slot });

export const sequence =
  (pieces: Piece[]): Piece =>
  (next, back) =>
    pieces[back ? "reduce" : "reduceRight"]((next, piece) => piece(next, back), next);

export const either =
  (pieces: Piece[]): Piece =>
  (next, back) =>
    pieces.map((piece) => piece(next, back)).reduceRight((other, next) => add(Op.Fork, next, { other }));

export const capture = (body: Piece, group: number): Piece => sequence([save(2 * group), body, save(2 * group + 1)]);

export const chars =
  (set: CharSet, min: number, max: number, lazy: boolean): Piece =>
  (next, back) => {
    const { program } = next;
    program.sets.push(set);
    if (back * max === Infinity) program.runs.push(set);
    else program.width += back * max || 0;
    // Giving characters back is of no use before one that the run cannot hold, as in `\w+@`.
    const yields = !(next.op === Op.Chars && next.min > 0 && next.set.only !== undefined && !set(next.set.only));
    const other = add(Op.Chars, next, { set, min, max, lazy, back: back > 0, yields });
    // A lazy `Chars` reads at least one character each time that it is entered.
    return lazy && !min ? add(Op.Fork, next, { other }) : other;
  };

/** The groups from `firstGroup` up to `endGroup` are within the body, and are unset for each round. */
export const repeat =
  (body: Piece, min: number, max: number, lazy: boolean, firstGroup: number, endGroup: number): Piece =>
  (next, back) => {
    const slot = (next.program.slots += 2) - 2;
    const loop = add(Op.Loop, next, { slot, min, max, lazy });
    // Without a maximum, rounds past the minimum need no counting, which saves a frame for each.
    next = body(add(Op.EndRound, loop, { slot, min, max: max < Infinity ? max : min }), back && back * (max || 1));
    for (let slot = 2 * firstGroup; slot < 2 * endGroup; slot++) next = add(Op.Clear, next, { slot });
    loop.other = add(Op.Save, next, { slot: slot + 1 });
    return add(Op.Clear, loop, { slot });
  };

export const look =
  (body: Piece, behind: boolean, negative: boolean): Piece =>
  (next) => {
    const slot = next.program.slots++;
    const fail = add(Op.Fail, next);
    const end = add(Op.EndLook, negative ? fail : next, { slot });
    return add(Op.Look, body(end, +behind), { slot, other: negative ? next : fail });
  };

/** Matches what `body` does, if that text matches `regex` too. */
export const verified =
  (body: Piece, regex: RegExp): Piece =>
  (next, back) => {
    const slot = next.program.slots++;
    return add(Op.Save, body(add(Op.Verify, next, { slot, regex }), back), { slot });
  };
