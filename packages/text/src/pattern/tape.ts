const SMALLEST = 2048;

/**
 * The text that the machine can still need, as code units. Appending to a string and reading it again would copy all
 * of it for each chunk.
 */
export class Tape {
  codes = new Uint16Array(SMALLEST);
  length = 0;
  /** The offset of `codes[0]` in the stream. */
  base = 0;

  append(text: string, from: number, to: number): void {
    if (this.length + to - from > this.codes.length) this.#resize(this.length + to - from);
    const { codes } = this;
    let { length } = this;
    while (from < to) codes[length++] = text.charCodeAt(from++);
    this.length = length;
  }

  /** Forgets the first `count` code units, which may be more than there are. */
  drop(count: number): void {
    this.codes.copyWithin(0, count, this.length);
    this.base += count;
    this.length = Math.max(this.length - count, 0);
    if (this.codes.length > SMALLEST) this.#resize(this.length);
  }

  slice(from: number, to: number): string {
    let text = "";
    // Many arguments at once are quicker, but too many overflow the stack.
    while (to - from > 16) {
      const block = this.codes.subarray(from, (from = Math.min(to, from + 4096)));
      text += String.fromCharCode.apply(null, block as unknown as number[]);
    }
    while (from < to) text += String.fromCharCode(this.codes[from++] as number);
    return text;
  }

  /** Whether a position is between the halves of a surrogate pair. */
  splitsPair(at: number): boolean {
    const { codes } = this;
    return at < this.length && (codes[at] as number) >> 10 === 0x37 && (codes[at - 1] as number) >> 10 === 0x36;
  }

  /** The code unit, or with `unicode` the code point, after or before a position; -1 if there is none. */
  read(at: number, backward: boolean, unicode: boolean): number {
    const index = backward ? at - 1 : at;
    if (index < 0 || index >= this.length) return -1;
    const code = this.codes[index] as number;
    return unicode && code >> 11 === 0x1b ? this.#readSurrogate(at, backward ? index : at + 1, code) : code;
  }

  #readSurrogate(at: number, middle: number, code: number): number {
    if (this.splitsPair(at)) return -1;
    return this.splitsPair(middle) ? (this.slice(middle - 1, middle + 1).codePointAt(0) as number) : code;
  }

  #resize(needed: number): void {
    const kept = this.codes.subarray(0, this.length);
    (this.codes = new Uint16Array(Math.max(2 * needed, SMALLEST))).set(kept);
  }
}
