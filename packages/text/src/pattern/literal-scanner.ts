import type { Scanner } from "./scanner.js";

/** Below this many characters, calling `indexOf` costs more than it saves. */
const SHORT = 16;

/** For each length of a partial match, the length of the next shorter one that ends at the same place. */
export function fallbacksOf(needle: string): number[] {
  const fallbacks = [-1];
  for (let i = 0, length = -1; i < needle.length; i++) {
    while (length >= 0 && needle[length] !== needle[i]) length = fallbacks[length] as number;
    fallbacks.push(++length);
  }
  return fallbacks;
}

/** Finds text by `indexOf` within a chunk, and by Knuth–Morris–Pratt across its ends. */
export class LiteralScanner implements Scanner {
  text = "";
  /** The held text is always this much of the needle. */
  held = 0;
  readonly #needle: string;
  readonly #fallbacks: number[];
  #chunk = "";
  #offset = 0;
  #at = 0;
  #final = false;

  constructor(needle: string, fallbacks: number[]) {
    this.#needle = needle;
    this.#fallbacks = fallbacks;
  }

  push(chunk: string, final: boolean): void {
    this.#offset += this.#at;
    this.#chunk = chunk;
    this.#at = 0;
    this.#final = final;
  }

  find(): string | undefined {
    const needle = this.#needle;
    const chunk = this.#chunk;
    const from = this.#at;
    const { held } = this;
    const size = needle.length;
    const { length } = chunk;
    let matched = held;
    let at = from;
    while (at < length && matched < size) {
      if (matched === 0 && length - at > size + SHORT) {
        const index = chunk.indexOf(needle, at);
        matched = index < 0 ? 0 : size;
        at = index < 0 ? length - size + 1 : index + size;
      } else {
        const code = chunk.charCodeAt(at++);
        while (matched >= 0 && needle.charCodeAt(matched) !== code) matched = this.#fallbacks[matched] as number;
        matched++;
      }
    }
    const found = matched === size;
    if (this.#final && !found) matched = 0;
    const cut = at - matched;
    const fresh = cut - from === length ? chunk : cut > from ? chunk.slice(from, cut) : "";
    this.text = held === 0 ? fresh : needle.slice(0, Math.min(held, held + cut - from)) + fresh;
    this.#at = at;
    this.held = found ? 0 : matched;
    return found ? needle : undefined;
  }

  match(): RegExpExecArray {
    const index = this.#offset + this.#at - this.#needle.length;
    return Object.assign([this.#needle] as [string], { index, input: "", groups: undefined });
  }

  rest(): string {
    return this.#needle.slice(0, this.held) + this.#chunk.slice(this.#at);
  }

  hasBegun(): boolean {
    return false;
  }
}
