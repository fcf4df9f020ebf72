import { Op, type Instruction, type Program } from "./program.js";
import type { Tape } from "./tape.js";

/** What the end of the tape means. */
export const enum End {
  /** More text may come, so an attempt that needs to look there waits. */
  Open,
  /** The text ends there. */
  Final,
  /** Whatever needs to look there fails, so a match that is found holds whatever comes. One short attempt is made. */
  Blind,
}

/** The `start` of a machine that can make no more attempts. Unlike `Infinity`, it keeps the field a small integer. */
export const NEVER = 0x3fffffff;
/** In place of an instruction's id, marks a frame that restores a register. */
const UNDO = -1;
const SMALLEST_STACK = 768;
const BLIND_BACKTRACKS = 1000;

/**
 * A backtracking matcher that takes the same steps as the language's own, but can pause at the end of the tape and go
 * on when it has grown. An attempt that finishes without pausing has not seen the end, so no later text can change it.
 */
export class Machine {
  /** Where the current attempt began, or the next will. */
  start = 0;
  /** Positions on the tape, or -1. */
  readonly registers: number[];
  readonly #program: Program;
  readonly #tape: Tape;
  /** V8 also tries between the halves of a surrogate pair, where only an empty match can succeed. */
  readonly #skipsPairs: boolean;
  /** Frames of three: an instruction, a position and a count to go back to; or `UNDO`, a register and its value. */
  #stack = new Int32Array(SMALLEST_STACK);
  #top = 0;
  // Where the attempt has paused.
  #node: Instruction | undefined;
  #at = 0;
  #count = 0;

  constructor(program: Program, tape: Tape) {
    this.#program = program;
    this.#tape = tape;
    this.registers = Array<number>(program.registers).fill(-1);
    this.#skipsPairs = program.unicode && /\B/u.exec("a😀")?.index !== 2;
  }

  /** Drops the current attempt, and makes the next one at `start`. */
  restart(start: number): void {
    this.start = start;
    this.#node = undefined;
    this.#top = 0;
    this.registers.fill(-1);
    if (this.#stack.length > SMALLEST_STACK) this.#stack = new Int32Array(SMALLEST_STACK);
  }

  /** Goes on until there is a match, whose spans are then in the registers, or the tape has nothing more to tell. */
  run(end: End): boolean {
    const tape = this.#tape;
    const { length } = tape;
    const { registers } = this;
    const { entry, instructions, unicode, sticky } = this.#program;
    /** The position at which to pause. */
    const edge = end === End.Open ? length : -1;
    let backtracks = 0;
    let node = this.#node;
    let at = this.#at;
    /** How much the current instruction has read. */
    let count = this.#count;

    running: for (;;) {
      if (node === undefined) {
        if (this.#skipsPairs && tape.splitsPair(this.start)) this.start++;
        if (this.start > length) break;
        node = entry;
        at = this.start;
        count = 0;
      }

      const { register, backward } = node;
      let passed = true;
      switch (node.op) {
        case Op.Chars: {
          const { set, min, max, lazy } = node;
          const wanted = lazy ? Math.max(min, count + 1) : max;
          for (; count < wanted; count++) {
            if (at === edge && !backward) break running;
            const code = tape.read(at, backward, unicode);
            if (!set.has(code)) break;
            at = past(at, code, backward);
          }
          passed = count >= (lazy ? wanted : min);
          if (passed && (lazy ? count < max : count > min)) this.#push(node.id, at, count);
          break;
        }
        case Op.Look:
        case Op.Fork:
          if (node.op === Op.Look) registers[register] = this.#top;
          this.#push(node.other.id, at, 0);
          break;
        case Op.Save:
          this.#write(register, at);
          break;
        case Op.Clear:
          this.#write(register, -1);
          break;
        case Op.Loop: {
          const rounds = (registers[register] as number) + 1;
          if (rounds >= node.max) break;
          if (rounds >= node.min) {
            this.#push((node.lazy ? node.other : node.next).id, at, 0);
            if (node.lazy) break;
          }
          node = node.other;
          continue;
        }
        case Op.EndRound: {
          const round = (registers[register] as number) + 1;
          // Past the minimum, a round must read something.
          passed = round < node.min || at !== registers[register + 1];
          this.#write(register, round);
          break;
        }
        case Op.EndLook:
          at = this.#dropChoices(registers[register] as number);
          break;
        case Op.LineStart:
          passed = at === 0 || node.set.has(tape.read(at, true, false));
          break;
        case Op.LineEnd:
        case Op.Boundary:
        case Op.NoBoundary: {
          if (at === edge) break running;
          const { op, set } = node;
          const after = set.has(tape.read(at, false, false));
          if (at === length && end === End.Blind) passed = false;
          else if (op === Op.LineEnd) passed = after || at === length;
          else passed = (after !== set.has(tape.read(at, true, false))) === (op === Op.Boundary);
          break;
        }
        case Op.Backreference: {
          const [from, to] = this.span(node.groups.find((group) => this.span(group)) ?? -1) ?? [0, 0];
          passed = !(unicode && tape.splitsPair(at));
          while (passed && count < to - from) {
            if (at === edge && !backward) break running;
            const wanted = tape.read(backward ? to - count : from + count, backward, unicode);
            const code = tape.read(at, backward, unicode);
            passed = code === wanted || (code >= 0 && node.test(String.fromCodePoint(wanted, code)));
            at = past(at, code, backward);
            count = past(count, code, false);
          }
          break;
        }
        case Op.Verify: {
          const mark = registers[register] as number;
          passed = node.test(tape.slice(Math.min(mark, at), Math.max(mark, at)));
          break;
        }
        case Op.Fail:
          passed = false;
          break;
        case Op.Match:
          registers[0] = this.start;
          registers[1] = at;
          return true;
      }
      if (passed) {
        node = node.next;
        count = 0;
        continue;
      }

      if (end === End.Blind && ++backtracks > BLIND_BACKTRACKS) return false;
      const stack = this.#stack;
      for (node = undefined; node === undefined && this.#top > 0;) {
        const top = (this.#top -= 3);
        const id = stack[top] as number;
        at = stack[top + 1] as number;
        count = stack[top + 2] as number;
        if (id === UNDO) registers[at] = count;
        else node = instructions[id];
      }
      if (node === undefined) {
        this.start = sticky || end === End.Blind ? NEVER : this.start + 1;
      } else if (count > 0 && !node.lazy) {
        // A greedy run gives a character back.
        at = past(at, tape.read(at, !node.backward, unicode), !node.backward);
        if (--count > node.min) this.#push(node.id, at, count);
        node = node.next;
        count = 0;
      }
    }
    this.#node = node;
    this.#at = at;
    this.#count = count;
    return false;
  }

  /** What a group has captured. In a lookbehind, its registers are written in the other order. */
  span(group: number): [from: number, to: number] | undefined {
    const first = this.registers[2 * group] as number;
    const second = this.registers[2 * group + 1] as number;
    return first >= 0 && second >= 0 ? [Math.min(first, second), Math.max(first, second)] : undefined;
  }

  #push(id: number, at: number, count: number): void {
    const top = this.#top;
    let stack = this.#stack;
    if (top === stack.length) {
      (this.#stack = new Int32Array(2 * top)).set(stack);
      stack = this.#stack;
    }
    stack[top] = id;
    stack[top + 1] = at;
    stack[top + 2] = count;
    this.#top = top + 3;
  }

  #write(register: number, value: number): void {
    const old = this.registers[register] as number;
    if (old !== value) this.#push(UNDO, register, old);
    this.registers[register] = value;
  }

  /** Keeps only the `UNDO` frames from `mark` up, and returns the position in the frame at `mark`. */
  #dropChoices(mark: number): number {
    const stack = this.#stack;
    const top = this.#top;
    const at = stack[mark + 1] as number;
    for (this.#top = mark; mark < top; mark += 3) {
      if (stack[mark] === UNDO) this.#push(UNDO, stack[mark + 1] as number, stack[mark + 2] as number);
    }
    return at;
  }
}

function past(at: number, code: number, backward: boolean): number {
  const width = code > 0xffff ? 2 : 1;
  return backward ? at - width : at + width;
}
