const SMALLEST = 2048;

/**
 * The text that the machine can still need, as code units. Appending to a string and reading it again would copy all
 * of it for each chunk.
 */
export interface Tape {
  length: number;
  push(text: string, from: number, to: number): void;
  /** Forgets the first `count` code units, which may be more than there are. Later ones move to the front. */
  shift(count: number): void;
  slice(from: number, to: number): string;
  /** The character after or before a position; -1 if there is none. */
  read: (at: number, back: boolean) => number;
  /** Whether a position is between the halves of a surrogate pair. */
  inPair: (at: number) => boolean;
}

/** With `unicode`, a character is a code point; without, a code unit. */
export function createTape(unicode: boolean): Tape {
  let codes = new Uint16Array(SMALLEST);

  function resize(needed: number): void {
    const kept = codes.subarray(0, tape.length);
    (codes = new Uint16Array(2 * needed + SMALLEST)).set(kept);
  }

  function readCodeUnit(at: number, back: boolean): number {
    if (back) at--;
    return at < 0 || at >= tape.length ? -1 : (codes[at] as number);
  }

  function readCodePoint(at: number, back: boolean): number {
    const code = readCodeUnit(at, back);
    if (code >> 11 !== 0x1b) return code;
    if (tape.inPair(at)) return -1;
    const middle = back ? at - 1 : at + 1;
    return tape.inPair(middle) ? (tape.slice(middle - 1, middle + 1).codePointAt(0) as number) : code;
  }

  const tape: Tape = {
    length: 0,
    push(text, from, to) {
      if (tape.length + to - from > codes.length) resize(tape.length + to - from);
      while (from < to) codes[tape.length++] = text.charCodeAt(from++);
    },
    shift(count) {
      codes.copyWithin(0, count, tape.length);
      tape.length = Math.max(tape.length - count, 0);
      if (codes.length > 2 * SMALLEST) resize(tape.length);
    },
    slice(from, to) {
      let text = "";
      // Many arguments at once are quicker, but too many overflow the stack.
      while (to - from > 64)
        text += String.fromCharCode.apply(0, codes.subarray(from, (from = Math.min(to, from + SMALLEST))) as never);
      while (from < to) text += String.fromCharCode(codes[from++] as number);
      return text;
    },
    read: unicode ? readCodePoint : readCodeUnit,
    inPair: (at) =>
      at < tape.length && (codes[at] as number) >> 10 === 0x37 && (codes[at - 1] as number) >> 10 === 0x36,
  };
  return tape;
}
