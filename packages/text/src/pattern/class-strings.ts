import { UNICODE_ATOM } from "./tokens.js";

/** The longest emoji, a kiss with two skin tones, has this many code points. */
const LONGEST_EMOJI = 10;

/**
 * Under the `v` flag a class can hold strings. This gives patterns that cover them, longest first as the engine tries
 * them. Set operations are ignored, so what they match must still be checked against the class.
 */
export function classStrings(source: string): string[] {
  const strings: string[][] = [];
  let string: string[] | undefined;
  for (const [token] of source.matchAll(new RegExp(`\\\\q\\{|${UNICODE_ATOM.source}`, "gsu"))) {
    if (token === "\\q{" || (string && token === "|")) strings.push((string = []));
    else if (token === "}") string = undefined;
    else string?.push(token === "^" ? "\\^" : `[${token}]`);
  }
  if (/\\p\{(RGI|Basic|Emoji_K)/.test(source)) {
    for (string = ["\\p{Emoji}"]; string.length < LONGEST_EMOJI; strings.push(string)) {
      string = [...string, "(?:(?<=\\u200d)\\p{Emoji}|(?!\\d)\\p{EComp})"];
    }
  }
  // The empty string must come after the single characters, so it is left to the caller.
  return strings.sort((a, b) => b.length - a.length).map((string) => string.join("") || "[]");
}
