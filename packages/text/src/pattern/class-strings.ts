import { UNICODE_ATOM } from "./tokens.js";

/** The longest emoji, a kiss with two skin tones, has this many code points. */
const LONGEST_EMOJI = 10;

/**
 * Under the `v` flag a class can hold strings. This gives patterns that cover them, longest first as the engine tries
 * them. Set operations are ignored, so what they match must still be checked against the class.
 */
export function classStrings(source: string): string[] {
  const strings: string[][] = [];
  for (const [, list = ""] of source.matchAll(/\\q\{((?:\\u\{.*?\}|\\.|.)*?)\}/gs)) {
    let string: string[] = [];
    strings.push(string);
    for (const [char] of list.matchAll(new RegExp(UNICODE_ATOM, "gsu"))) {
      if (char === "|") strings.push((string = []));
      else string.push(char === "^" ? "\\^" : `[${char}]`);
    }
  }
  if (/\\p\{(RGI|Basic|Emoji_K)/.test(source)) {
    for (let emoji = ["\\p{Emoji}"]; emoji.length < LONGEST_EMOJI; strings.push(emoji)) {
      emoji = [...emoji, "(?:(?<=\\u200d)\\p{Emoji}|[\\p{EComp}--\\p{ASCII}])"];
    }
  }
  return strings.sort((a, b) => b.length - a.length).map((string) => string.join(""));
}
