import { End, Machine, NEVER } from "./machine.js";
import { matchArray } from "./match-array.js";
import { Op, type Program } from "./program.js";
import type { Scanner } from "./scanner.js";
import { Tape } from "./tape.js";

/** How much of a long chunk goes on the tape at a time, and how far from its ends a barrier is looked for. */
const BLOCK = 512;
/** Below this many characters, handing a chunk to the engine costs more than it saves. */
const SHORT = 32;

/**
 * Runs the machine over a stream, but leaves the middle of a long chunk to the engine. That is the part between two
 * barriers: characters that nothing in the pattern can read, so that no attempt crosses them in either direction.
 */
export class RegexScanner implements Scanner {
  text = "";
  held = 0;
  /** A global copy of the pattern. */
  readonly #regex: RegExp;
  readonly #program: Program;
  readonly #tape = new Tape();
  readonly #machine: Machine;
  #blindMachine: Machine | undefined;
  #match: RegExpExecArray | undefined;
  #afterEmptyMatch = false;
  #starved = true;
  #chunk = "";
  #final = false;
  /** The chunk's offset in the stream. */
  #offset = 0;
  /** The offset up to which text has been given out. */
  #passed = 0;
  /** The chunk up to and with its last barrier, until the engine has searched that. */
  #middle = "";
  /** The index after the chunk's first barrier. */
  #middleStart = 0;
  /** The machine's `start` after the tape was last trimmed. */
  #trimmedAt = 0;
  /** How much the tape then kept for lookbehinds of no fixed length. */
  #keptBehind = 0;

  constructor(regex: RegExp, program: Program) {
    this.#regex = regex;
    this.#program = program;
    this.#machine = new Machine(program, this.#tape);
  }

  push(chunk: string, final: boolean): void {
    this.#offset += this.#chunk.length;
    this.#chunk = chunk;
    this.#final = final;
    if (chunk.length < SHORT || this.#program.sticky) return;
    this.#middleStart = this.#afterBarrier(0, 1);
    const middleEnd = this.#middleStart && this.#afterBarrier(chunk.length - 1, -1);
    if (middleEnd > this.#middleStart) this.#middle = chunk.slice(0, middleEnd);
  }

  find(): string | undefined {
    const tape = this.#tape;
    const machine = this.#machine;
    const end = this.#offset + this.#chunk.length;
    this.text = "";
    for (;;) {
      const start = tape.base + machine.start;
      if (machine.start === NEVER || (this.#afterEmptyMatch && start === end)) {
        this.#pass(end);
        break;
      }
      if (this.#afterEmptyMatch) {
        const next = this.#slice(start, Math.min(start + 2, end)).codePointAt(0) as number;
        machine.start += this.#program.unicode && next > 0xffff ? 2 : 1;
        this.#afterEmptyMatch = false;
      } else if (this.#middle !== "" && start >= this.#offset + this.#middleStart) {
        const match = this.#searchMiddle(start);
        if (match) return this.#take(match);
      } else {
        // After a match, the tape may have enough on it, and to add more each time would let it grow.
        if (tape.base + tape.length < end && this.#starved) this.#load();
        const loaded = tape.base + tape.length === end;
        if (machine.run(loaded && this.#final ? End.Final : End.Open)) return this.#take(this.#machineMatch());
        this.#starved = true;
        if (!loaded) continue;
        this.#passFailed();
        break;
      }
    }
    this.held = Math.max(end - this.#passed, this.#keptBehind);
    return undefined;
  }

  match(): RegExpExecArray {
    return this.#match as RegExpExecArray;
  }

  rest(): string {
    return this.#slice(this.#passed, this.#offset + this.#chunk.length);
  }

  hasBegun(): boolean {
    const tape = this.#tape;
    const { start } = this.#machine;
    // Only a short attempt is made again, or a long one would cost its length for each chunk.
    if (start >= tape.length || start < tape.length - BLOCK || tape.base + start !== this.#passed) return false;
    // In a negative lookaround, to fail at the end would be to succeed.
    if (this.#program.instructions.some(({ op }) => op === Op.Look)) return false;
    const machine = (this.#blindMachine ??= new Machine(this.#program, tape));
    machine.restart(start);
    return machine.run(End.Blind) && machine.registers[1] !== start;
  }

  /** The index after the first barrier on a walk through the chunk, or 0 if there is none near. */
  #afterBarrier(from: number, step: number): number {
    for (let at = from, left = Math.min(this.#chunk.length, BLOCK); left > 0; at += step, left--) {
      const code = this.#chunk.charCodeAt(at);
      if (code >> 11 !== 0x1b && !this.#program.readable.has(code)) return at + 1;
    }
    return 0;
  }

  #searchMiddle(start: number): RegExpExecArray | undefined {
    const { length } = this.#middle;
    this.#regex.lastIndex = start - this.#offset;
    const match = this.#regex.exec(this.#middle);
    if (match && match.index < length) {
      return matchArray(this.#program.names, match, this.#offset, match.index, match.indices);
    }
    // The machine takes over, and needs no more of the past than the barrier.
    this.#middle = "";
    this.#pass(this.#offset + length);
    this.#tape.drop(this.#passed - 1 - this.#tape.base);
    this.#machine.restart(1);
    this.#trimmedAt = this.#keptBehind = 0;
    return undefined;
  }

  #machineMatch(): RegExpExecArray {
    const machine = this.#machine;
    const { base } = this.#tape;
    const { names } = this.#program;
    const spans = names.map((_, group) => machine.span(group));
    const texts = spans.map((span) => span && this.#slice(base + span[0], base + span[1]));
    return matchArray(names, texts, base, machine.start, this.#regex.hasIndices ? spans : undefined);
  }

  #take(match: RegExpExecArray): string {
    const found = match[0];
    this.#match = match;
    this.#starved = false;
    this.#pass(match.index);
    this.#passed += found.length;
    this.#afterEmptyMatch = found === "";
    this.#machine.restart(this.#passed - this.#tape.base);
    return found;
  }

  #load(): void {
    const tape = this.#tape;
    const chunk = this.#chunk;
    // Trimming costs as much as the tape is long, so it waits until a share of the tape has been passed.
    if (this.#machine.start - this.#trimmedAt > tape.codes.length >> 2) this.#trim();
    const from = tape.base + tape.length - this.#offset;
    let to = this.#middle === "" ? Math.min(from + BLOCK, chunk.length) : this.#middleStart;
    if (to < chunk.length && (chunk.codePointAt(to - 1) as number) > 0xffff) to++;
    tape.append(chunk, from, to);
  }

  /** Drops what no lookbehind can reach, but for one character: `^` and `\b` look at that. */
  #trim(): void {
    const tape = this.#tape;
    const { start } = this.#machine;
    const { behindRuns, behindWidth, unicode } = this.#program;
    this.#passFailed();
    this.#keptBehind = 0;
    let keep = Math.min(start, tape.length);
    for (let others = behindWidth; keep > 0 && others >= 0;) {
      const code = tape.read(keep, true, unicode);
      keep -= code > 0xffff ? 2 : 1;
      if (behindRuns.has(code)) this.#keptBehind++;
      else others--;
    }
    tape.drop(keep);
    this.#machine.restart((this.#trimmedAt = start - keep));
  }

  /** Passes the text at which attempts have failed, but not half a surrogate pair. */
  #passFailed(): void {
    const tape = this.#tape;
    const at = Math.min(this.#machine.start, tape.length);
    this.#pass(tape.base + (tape.splitsPair(at) ? at - 1 : at));
  }

  #pass(to: number): void {
    if (to <= this.#passed) return;
    this.text += this.#slice(this.#passed, to);
    this.#passed = to;
  }

  #slice(from: number, to: number): string {
    const offset = this.#offset;
    if (from >= offset) return this.#chunk.slice(from - offset, to - offset);
    const { base } = this.#tape;
    return this.#tape.slice(from - base, Math.min(to, offset) - base) + this.#chunk.substring(0, to - offset);
  }
}
