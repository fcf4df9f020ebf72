import { IrError } from "@ir/core/operator";
import { fromUtf8 } from "./bytes.js";

const SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /-?[\w$.]+(?:(?<=[\d.]e)[+-]\d+)?/iy;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|([0-7]{1,3})|([^]))/g;

function unescape(_: string, byte?: string, unit?: string, octal?: string, char = ""): string {
  const hex = byte ?? unit;
  if (hex) return String.fromCharCode(parseInt(hex, 16));
  if (octal) return String.fromCharCode(parseInt(octal, 8));
  return "\b\f\n\r\t\v"["bfnrtv".indexOf(char)] ?? char;
}

/**
 * Parses JSON as a device writes it: also bare keys, `\xE9` and `\1`, `undefined`, `NaN`, `Infinity` and bare pins.
 * With `decode`, a string whose escapes spell UTF-8 becomes that text.
 */
export function parseRelaxed(text: string, decode: boolean, what: string): unknown {
  let at = 0;

  function fail(expected: string): never {
    const found = at < text.length ? JSON.stringify(text.slice(at, at + 12)) : "the end";
    throw new IrError("PARSE", `${what} is not JSON: expected ${expected} at position ${at}, found ${found}.`);
  }

  function match(pattern: RegExp): string {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? "";
    at += found.length;
    return found;
  }

  function eat(char: string): boolean {
    match(SPACE);
    return text[at] === char && ++at > 0;
  }

  function string(): string | undefined {
    if (!eat('"') && !eat("'")) return undefined;
    const start = at;
    while (text[at] !== text[start - 1]) {
      if (at >= text.length) fail("a closing quote");
      at += text[at] === "\\" ? 2 : 1;
    }
    const source = text.slice(start, at++);
    const unescaped = source.replace(ESCAPE, unescape);
    // Text that stands unescaped was decoded with the rest of the file, and must not be decoded twice.
    return decode && !/[\x80-\uffff]/.test(source) ? fromUtf8(unescaped) : unescaped;
  }

  function members<T>(end: string, member: () => T): T[] {
    const found: T[] = [];
    while (!eat(end)) {
      found.push(member());
      if (eat(end)) break;
      if (!eat(",")) fail(`"," or "${end}"`);
    }
    return found;
  }

  function entry(): [string, unknown] {
    const key = string() ?? (match(WORD) || fail("a key"));
    return eat(":") ? [key, value()] : fail('":"');
  }

  function value(): unknown {
    if (eat("[")) return members("]", value);
    if (eat("{")) return Object.fromEntries(members("}", entry));
    const quoted = string();
    if (quoted !== undefined) return quoted;
    const word = match(WORD);
    if (word === "true" || word === "false") return word === "true";
    if (word === "null") return null;
    if (word === "undefined") return undefined;
    if (word === "NaN" || (word && !Number.isNaN(Number(word)))) return Number(word);
    if (/^[A-IV]\d\d?$/.test(word)) return word;
    at -= word.length;
    return fail("a value");
  }

  const result = value();
  match(SPACE);
  return at < text.length ? fail("the end") : result;
}
