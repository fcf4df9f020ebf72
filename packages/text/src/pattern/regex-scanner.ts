import type { CharSet } from "./char-set.js";
import { createMachine, End, type Span } from "./machine.js";
import { matchArray, withGroups } from "./match-array.js";
import type { Program } from "./program.js";
import type { Scanner } from "./scanner.js";
import { createTape } from "./tape.js";

/** How much of a long chunk goes on the tape at a time, and how far from its ends a barrier is looked for. */
const BLOCK = 512;
/** Up to this many characters, handing a chunk to the engine costs more than it saves. */
const SHORT = 32;

/**
 * Runs the machine over a stream, but leaves the middle of a long chunk to the engine. That is the part between two
 * barriers: characters that nothing in the pattern can read, so that no attempt crosses them in either direction.
 * `regex` is a global copy of the pattern, and the two sets are the unions of the program's `sets` and `runs`.
 * Positions count from the start of the tape, also those beyond its end.
 */
export function scanRegex(regex: RegExp, program: Program, readable: CharSet, inRun: CharSet): Scanner {
  const { names, unicode, sticky, width } = program;
  const { hasIndices } = regex;
  const tape = createTape(unicode);
  const machine = createMachine(program, tape);
  /** The offset of the tape in the stream. */
  let base = 0;
  let chunk = "";
  let chunkStart = 0;
  let final = false;
  /** Text has been given out up to here. */
  let passed = 0;
  let afterEmptyMatch = false;
  /** The chunk up to and with its last barrier, until the engine has searched that. */
  let middle = "";
  /** The index after the chunk's first barrier. */
  let middleStart = 0;
  /** The tape is next trimmed when the machine's `start` is past this. */
  let trimAt = BLOCK;
  /** How much the last trim kept for lookbehinds of no fixed length. */
  let keptBehind = 0;

  const slice = (from: number, to: number): string =>
    from < chunkStart
      ? tape.slice(from, Math.min(to, chunkStart)) + chunk.substring(0, to - chunkStart)
      : chunk.slice(from - chunkStart, to - chunkStart);

  function pass(to: number): void {
    if (to > passed) scanner.text += slice(passed, (passed = to));
  }

  /** The index after the first barrier on a walk through the chunk, or 0 if there is none near. */
  function afterBarrier(at: number, step: number): number {
    for (let left = Math.min(chunk.length, BLOCK); left > 0; left--, at += step) {
      const code = chunk.charCodeAt(at);
      if (code >> 11 !== 0x1b && !readable(code)) return at + 1;
    }
    return 0;
  }

  function load(): void {
    let to = middle ? middleStart : Math.min(tape.length - chunkStart + BLOCK, chunk.length);
    if (to < chunk.length && (chunk.codePointAt(to - 1) as number) > 0xffff) to++;
    tape.push(chunk, tape.length - chunkStart, to);
  }

  /** Drops the tape's first `count` code units, and has the machine begin again at `start`. */
  function drop(count: number, start: number): void {
    tape.shift(count);
    machine.reset(start - count);
    base += count;
    chunkStart -= count;
    passed -= count;
    // Trimming costs as much as is kept, so it waits until as much again has been passed.
    trimAt = 2 * machine.start + BLOCK;
  }

  /** Drops what no lookbehind can reach, but for one character: `^` and `\b` look at that. */
  function trim(from: number): void {
    keptBehind = 0;
    for (let others = width; from > 0 && others >= 0;) {
      const code = tape.read(from, true);
      from -= code > 0xffff ? 2 : 1;
      if (inRun(code)) keptBehind++;
      else others--;
    }
    drop(from, machine.start);
  }

  /** Passes a match, whose `index` and spans count from `origin`. */
  function take(
    texts: (string | undefined)[],
    origin: number,
    index: number,
    spans?: (Span | undefined)[],
  ): RegExpExecArray {
    const match = matchArray(texts, base + origin + index, names);
    if (hasIndices) {
      match.indices = withGroups(
        spans?.map((span) => span?.map((at) => base + origin + at)) as RegExpIndicesArray,
        names,
      );
    }
    pass(origin + index);
    machine.reset((passed += match[0].length));
    afterEmptyMatch = !match[0];
    return match;
  }

  function find(): RegExpExecArray | undefined {
    scanner.text = "";
    for (;;) {
      const { start } = machine;
      const end = chunkStart + chunk.length;
      if (start < 0 || (afterEmptyMatch && start === end)) pass(end);
      else if (afterEmptyMatch) {
        machine.start += unicode && (slice(start, start + 2).codePointAt(0) as number) > 0xffff ? 2 : 1;
        afterEmptyMatch = false;
        continue;
      } else if (middle && start >= chunkStart + middleStart) {
        regex.lastIndex = start - chunkStart;
        const match = regex.exec(middle);
        if (match && match.index < middle.length) return take(match, chunkStart, match.index, match.indices);
        // The machine takes over, and needs no more of the past than the barrier.
        pass(chunkStart + middle.length);
        drop(passed - 1, passed);
        middle = "";
        keptBehind = 0;
        continue;
      } else {
        const loaded = tape.length === end;
        const spans = machine.run(loaded && final ? End.Final : End.Open);
        if (spans)
          return take(
            spans.map((span) => span && slice(...span)),
            0,
            machine.start,
            spans,
          );
        if (machine.start < 0) continue;
        const failedTo = Math.min(machine.start, tape.length);
        pass(tape.inPair(failedTo) ? failedTo - 1 : failedTo);
        if (failedTo > trimAt) trim(failedTo);
        if (!loaded) {
          load();
          continue;
        }
      }
      scanner.held = Math.max(chunkStart + chunk.length - passed, keptBehind);
      return undefined;
    }
  }

  const scanner: Scanner = {
    text: "",
    held: 0,
    push(text, isFinal) {
      // A little held text joins a short chunk, which is quicker than fetching it from the tape later.
      const held = chunkStart + chunk.length - passed;
      const joins = held > 0 && held + text.length <= SHORT && passed >= chunkStart;
      chunk = joins ? chunk.slice(-held) + text : text;
      chunkStart = passed + (joins ? 0 : held);
      final = isFinal;
      if (text.length > SHORT && !sticky && (middleStart = afterBarrier(0, 1))) {
        const middleEnd = afterBarrier(text.length - 1, -1);
        if (middleEnd > middleStart) middle = text.slice(0, middleEnd);
      }
      if (machine.start >= 0) load();
    },
    find,
    rest: () => slice(passed, chunkStart + chunk.length),
    parts: [program, tape, machine],
  };
  return scanner;
}
