/** Says whether a code point is in the set. -1, which stands for no character, never is. */
export interface CharSet {
  (code: number): boolean;
  /** Its one character, if it is known to have no other. */
  only?: number;
}

/** A set that asks `test` about a character only when it has not met it lately. */
export function charSet(test: CharSet): CharSet {
  /** By a code's low byte: the code plus one, and then one bit for the answer. */
  const cache = new Int32Array(256);
  const learn = (code: number): boolean => ((cache[code & 255] = 2 * code + 2 + +(code >= 0 && test(code))) & 1) > 0;
  // This is kept short, so that the engine inlines it at each of the machine's calls.
  return (code) => {
    const entry = cache[code & 255] as number;
    return entry >> 1 === code + 1 ? (entry & 1) > 0 : learn(code);
  };
}

export const anyOf = (sets: CharSet[]): CharSet => charSet((code) => sets.some((set) => set(code)));

/** For having the engine say whether all of a text matches `source`, so that classes and case folding are its own. */
export const anchored = (source: string, flags: string): RegExp =>
  new RegExp(`^(?:${source})$`, flags.replace(/[^isuv]/g, ""));
