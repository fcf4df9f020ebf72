/** A set of characters that asks `test` about a character only when it has not met it lately. */
export class CharSet {
  readonly #test: (char: string) => boolean;
  /** By a code's low byte: the code plus one, and then one bit for the answer. */
  readonly #cache = new Int32Array(256);

  constructor(test: (char: string) => boolean) {
    this.#test = test;
  }

  /** Takes a code point, or -1 for no character. */
  has(code: number): boolean {
    const entry = this.#cache[code & 255] as number;
    return (entry >> 1 === code + 1 ? entry & 1 : this.#learn(code)) === 1;
  }

  #learn(code: number): number {
    return (this.#cache[code & 255] = 2 * code + 2 + +(code >= 0 && this.#test(String.fromCodePoint(code)))) & 1;
  }
}

/** The union of the sets, those that are added to the list later included. */
export const anyOf = (sets: CharSet[]): CharSet =>
  new CharSet((char) => sets.some((set) => set.has(char.codePointAt(0) as number)));

/** Has the engine say whether all of a text matches `source`, so that classes and case folding are its own. */
export function wholeTest(source: string, flags: string): (text: string) => boolean {
  const regex = new RegExp(`^(?:${source})$`, flags.replace(/[^isuv]/g, ""));
  return (text) => regex.test(text);
}
