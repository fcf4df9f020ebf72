import { anyOf, type CharSet } from "./char-set.js";
import { Op, type Instruction, type Program } from "./program.js";

/**
 * A part of a pattern. Given what follows it, it adds its instructions to the program and returns the first.
 * `back` is 0 where the part reads forward; in a lookbehind, it is how often the part can be read.
 */
export type Piece = (next: Instruction, back: number) => Instruction;

export const sequence =
  (pieces: Piece[]): Piece =>
  (last, back) =>
    (back ? pieces : [...pieces].reverse()).reduce((next, piece) => piece(next, back), last);

/** A program under construction, and the pieces that add to it. */
export class Builder {
  readonly #instructions: Instruction[] = [];
  readonly #readable: CharSet[] = [];
  readonly #behindRuns: CharSet[] = [];
  #behindWidth = 0;
  #registers: number;

  constructor(groupCount: number) {
    this.#registers = 2 * groupCount + 2;
  }

  add(op: Op, next?: Instruction, fields: Partial<Instruction> = {}): Instruction {
    const { other, register = 0, min = 0, max = 0, lazy = false, backward = false, set, groups, test } = fields;
    const id = this.#instructions.length;
    const instruction = { op, id, next, other, register, min, max, lazy, backward, set, groups, test };
    return (this.#instructions[id] = instruction as Instruction);
  }

  chars(set: CharSet, min = 1, max = 1, lazy = false): Piece {
    return (next, back) => {
      if (!this.#readable.includes(set)) this.#readable.push(set);
      if (back * max === Infinity) this.#behindRuns.push(set);
      else if (back && max) this.#behindWidth += back * max;
      const read = this.add(Op.Chars, next, { set, min, max, lazy, backward: back > 0 });
      // A lazy `Chars` reads at least one character each time that it is entered.
      return lazy && !min ? this.add(Op.Fork, next, { other: read }) : read;
    };
  }

  either(options: Piece[]): Piece {
    return (next, back) =>
      options.map((option) => option(next, back)).reduceRight((other, first) => this.add(Op.Fork, first, { other }));
  }

  capture(body: Piece, group: number): Piece {
    return sequence([this.#save(2 * group), body, this.#save(2 * group + 1)]);
  }

  /** The groups after `groupsBefore`, up to `lastGroup`, are within the body, and are unset for each round. */
  repeat(body: Piece, min: number, max: number, lazy: boolean, groupsBefore: number, lastGroup: number): Piece {
    return (next, back) => {
      const register = (this.#registers += 2) - 2;
      const loop = this.add(Op.Loop, next, { register, min, max, lazy });
      let round = body(this.add(Op.EndRound, loop, { register, min }), back && back * (max || 1));
      for (let i = 2 * groupsBefore + 2; i < 2 * lastGroup + 2; i++) round = this.add(Op.Clear, round, { register: i });
      loop.other = this.#save(register + 1)(round, 0);
      return this.add(Op.Clear, loop, { register });
    };
  }

  look(body: Piece, behind: boolean, negative: boolean): Piece {
    return (next) => {
      const register = this.#registers++;
      const fail = this.add(Op.Fail);
      const end = this.add(Op.EndLook, negative ? fail : next, { register });
      return this.add(Op.Look, body(end, +behind), { register, other: negative ? next : fail });
    };
  }

  /** Matches what `body` does, if that text passes `test`. */
  verified(body: Piece, test: Instruction["test"]): Piece {
    return (next, back) => {
      const register = this.#registers++;
      return this.#save(register)(body(this.add(Op.Verify, next, { register, test }), back), 0);
    };
  }

  finish(pattern: Piece, names: Program["names"], unicode: boolean, sticky: boolean): Program {
    return {
      entry: pattern(this.add(Op.Match), 0),
      instructions: this.#instructions,
      registers: this.#registers,
      names,
      unicode,
      sticky,
      readable: anyOf(this.#readable),
      behindRuns: anyOf(this.#behindRuns),
      behindWidth: this.#behindWidth,
    };
  }

  #save(register: number): Piece {
    return (next) => this.add(Op.Save, next, { register });
  }
}
