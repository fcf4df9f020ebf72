import { Op, UNBOUNDED, type Instruction, type Program } from "./program.js";
import type { Tape } from "./tape.js";

/** What the end of the tape means. */
export const enum End {
  /** More text may come, so an attempt that needs to look there pauses. */
  Open,
  /** The text ends there. */
  Final,
  /** Reading stops there, but an assertion pauses, so that a match holds whatever comes. */
  Cautious,
}

export type Span = [from: number, to: number];

/**
 * A backtracking matcher that takes the same steps as the language's own, but can pause at the end of the tape and go
 * on when it has grown. An attempt that finishes without pausing has not seen the end, so no later text can change it.
 */
export interface Machine {
  /** Where the current attempt began, or the next will; -1 once a sticky pattern has failed. */
  start: number;
  /** Drops the current attempt, and makes the next one at `start`. */
  reset(start: number): void;
  /** Goes on until there is a match, and gives its groups' spans; or until the tape has nothing more to tell. */
  run(end: End): (Span | undefined)[] | undefined;
}

/** In place of an instruction's id, marks a frame that restores a slot. */
const UNDO = -1;
const SMALLEST_STACK = 768;

/** The position after reading a character. */
const past = (at: number, code: number, back: boolean): number =>
  code > 0xffff ? (back ? at - 2 : at + 2) : back ? at - 1 : at + 1;

/** In a lookbehind, the ends of a span are met in the other order. */
const spanOf = (a: number, b: number): Span | undefined => (a < 0 || b < 0 ? undefined : a < b ? [a, b] : [b, a]);

export function createMachine({ nodes, entry, slots: count, names, unicode, sticky }: Program, tape: Tape): Machine {
  const { read, inPair } = tape;
  /** V8 also tries between the halves of a surrogate pair, where only an empty match can succeed. */
  const skipsPairs = unicode && "a😀".search(/\B/u) !== 2;
  const canSkip = !sticky && !unicode && (entry.op === Op.Boundary || (entry.op === Op.Chars && entry.min > 0));
  const lead = entry.op === Op.Boundary ? entry.next : entry;
  /** A run that begins the pattern. An attempt from within it could only repeat the failures of the one that read it. */
  const leadingRun = canSkip && lead.op === Op.Chars && lead.max === UNBOUNDED && !lead.lazy ? lead : undefined;
  /** The last start that the current attempt stands for. */
  let lastStart = 0;
  /** Positions on the tape and counts of rounds, or -1. */
  const slots = Array<number>(count).fill(-1);
  /** Frames of three: an instruction, a position and a count to go back to; or `UNDO`, a slot and its value. */
  let stack = new Int32Array(SMALLEST_STACK);
  let top = 0;
  // Where the attempt has paused.
  let pausedNode: Instruction | undefined;
  let pausedAt = 0;
  let pausedCount = 0;

  const captured = (group: number): Span | undefined =>
    spanOf(slots[2 * group] as number, slots[2 * group + 1] as number);

  function push(id: number, at: number, count: number): void {
    if (top === stack.length) {
      const full = stack;
      (stack = new Int32Array(2 * top)).set(full);
    }
    stack[top++] = id;
    stack[top++] = at;
    stack[top++] = count;
  }

  function write(slot: number, value: number): void {
    if (slots[slot] !== value) push(UNDO, slot, slots[slot] as number);
    slots[slot] = value;
  }

  /** Passes the starts at which the first instruction would fail, as most do. */
  function firstCandidate(at: number, length: number): number {
    const { op, set } = entry;
    const unwanted = op === Op.Boundary && set(read(at, true));
    while (at < length && set(read(at, false)) === unwanted) at++;
    return at;
  }

  function run(end: End): (Span | undefined)[] | undefined {
    const { length } = tape;
    /** The position at which reading pauses. */
    const edge = end === End.Open ? length : -1;
    let node = pausedNode;
    let at = pausedAt;
    /** How much the current instruction has read. */
    let count = pausedCount;

    running: for (;;) {
      if (!node) {
        if (canSkip) machine.start = firstCandidate(machine.start, length);
        if (skipsPairs && inPair(machine.start)) machine.start++;
        at = lastStart = machine.start;
        if (at < 0 || at > length) break;
        node = entry;
        count = 0;
      }

      const { op, slot, min, max, lazy, back, set }: Instruction = node;
      let next: Instruction = node.next;
      let passed = true;
      switch (op) {
        case Op.Chars: {
          const wanted = lazy ? Math.max(min, count + 1) : max;
          for (; count < wanted; count++) {
            if (at === edge && !back) break running;
            const code = read(at, back);
            if (!set(code)) break;
            at = past(at, code, back);
          }
          if (node === leadingRun) lastStart = at;
          passed = count >= (lazy ? wanted : min);
          if (passed && (lazy ? count < max : count > min && node.yields)) push(node.id, at, count);
          break;
        }
        case Op.Fork:
        case Op.Look:
          if (op === Op.Look) slots[slot] = top;
          push(node.other.id, at, 0);
          break;
        case Op.Save:
        case Op.Clear:
          write(slot, op === Op.Save ? at : -1);
          break;
        case Op.Loop: {
          const rounds = (slots[slot] as number) + 1;
          if (rounds >= min && rounds < max) push((lazy ? node.other : next).id, at, 0);
          if (rounds < (lazy ? min : max)) next = node.other;
          break;
        }
        case Op.EndRound: {
          const rounds = (slots[slot] as number) + 1;
          // Past the minimum, a round must read something.
          passed = rounds < min || at !== slots[slot + 1];
          if (rounds < max) write(slot, rounds);
          break;
        }
        case Op.EndLook: {
          const last = top;
          top = slots[slot] as number;
          at = stack[top + 1] as number;
          for (let frame = top; frame < last; frame += 3) {
            if (stack[frame] === UNDO) push(UNDO, stack[frame + 1] as number, stack[frame + 2] as number);
          }
          break;
        }
        case Op.LineStart:
          passed = at === 0 || set(read(at, true));
          break;
        case Op.LineEnd:
        case Op.Boundary:
        case Op.NoBoundary: {
          if (at === length && end !== End.Final) break running;
          const after = set(read(at, false));
          passed =
            op === Op.LineEnd ? after || at === length : (after !== set(read(at, true))) === (op === Op.Boundary);
          break;
        }
        case Op.Backreference: {
          const [from, to] = node.groups.map(captured).find(Boolean) ?? [0, 0];
          passed = !(unicode && inPair(at));
          while (passed && count < to - from) {
            if (at === edge && !back) break running;
            const wanted = read(back ? to - count : from + count, back);
            const code = read(at, back);
            passed = code === wanted || (code >= 0 && node.regex.test(String.fromCodePoint(wanted, code)));
            at = past(at, code, back);
            count = past(count, code, false);
          }
          break;
        }
        case Op.Verify:
          passed = node.regex.test(tape.slice(...(spanOf(slots[slot] as number, at) as Span)));
          break;
        case Op.Fail:
          passed = false;
          break;
        case Op.Match:
          slots[0] = machine.start;
          slots[1] = at;
          return names.map((_, group) => captured(group));
      }
      node = passed ? next : undefined;
      count = 0;

      while (!node && top > 0) {
        count = stack[--top] as number;
        at = stack[--top] as number;
        const id = stack[--top] as number;
        if (id === UNDO) slots[at] = count;
        else node = nodes[id];
      }
      if (!node) machine.start = sticky ? -1 : lastStart + 1;
      else if (count > 0 && !node.lazy) {
        // A greedy run gives characters back, at once as far as one that the next instruction could read.
        const { id, min, back, next }: Instruction = node;
        do at = past(at, read(at, !back), !back);
        while (--count > min && next.op === Op.Chars && next.min > 0 && !next.set(read(at, back)));
        if (count > min) push(id, at, count);
        node = next;
        count = 0;
      }
    }
    pausedNode = node;
    pausedAt = at;
    pausedCount = count;
    return undefined;
  }

  const machine: Machine = {
    start: 0,
    reset(start) {
      machine.start = start;
      pausedNode = undefined;
      top = 0;
      slots.fill(-1);
      if (stack.length > SMALLEST_STACK) stack = new Int32Array(SMALLEST_STACK);
    },
    run,
  };
  return machine;
}
