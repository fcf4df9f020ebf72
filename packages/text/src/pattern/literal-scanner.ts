import { matchArray } from "./match-array.js";
import type { Scanner } from "./scanner.js";

/** Finds text by `indexOf`, and holds the end of a chunk only if the text could begin there. */
export function scanLiteral(needle: string): Scanner {
  const first = needle.charCodeAt(0);
  let text = "";
  let final = false;
  /** The offset of `text` in the stream. */
  let base = 0;
  let passed = 0;

  const scanner: Scanner = {
    text: "",
    held: 0,
    push(chunk, isFinal) {
      text = passed < text.length ? text.slice(passed) + chunk : chunk;
      final = isFinal;
      base += passed;
      passed = 0;
    },
    find() {
      const { length } = text;
      /** The last place where all of the needle fits. */
      const last = length - needle.length;
      const index = last < passed ? -1 : text.indexOf(needle, passed);
      let to = index;
      if (index < 0) {
        to = final ? length : Math.max(passed, last + 1);
        while (to < length && !(text.charCodeAt(to) === first && needle.startsWith(text.slice(to)))) to++;
      }
      scanner.text = to - passed === length ? text : text.slice(passed, to);
      scanner.held = length - to;
      passed = index < 0 ? to : to + needle.length;
      return index < 0 ? undefined : matchArray([needle], base + index);
    },
    rest: () => text.slice(passed),
  };
  return scanner;
}
