import { decodeUtf8 } from "./bytes.js";
import type { DeviceStrings } from "./device-strings.js";

const NAMED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" };

/** The value of the bytes between a literal's quotes. */
export function readLiteral(body: string, strings: DeviceStrings): string {
  const source = strings.hasUnicode ? decodeUtf8(body) : body;
  let isText = source !== body;
  const value = source.replace(/\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[0-7]{1,3}|[^])/g, (escape) => {
    const kind = escape.charAt(1);
    if (/[0-7]/.test(kind)) return String.fromCharCode(parseInt(escape.slice(1), 8) & 0xff);
    if (escape.length === 2) return NAMED[kind] ?? kind;
    const code = parseInt(escape.slice(2), 16);
    if (kind === "x" || !strings.hasUnicode) return String.fromCharCode(code & 0xff);
    isText ||= code > 0x7f;
    return String.fromCharCode(code);
  });
  return isText ? strings.fromText(value) : value;
}

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).toUpperCase().padStart(digits, "0");

/** Escapes everything but printable ASCII, so that the sandbox's columns are offsets. */
export function escapeForSandbox(code: string): string {
  return code.replace(/[^ -~]/g, (character) => `\\u${hex(character, 4)}`);
}

/** Quotes a string as the firmware does: as JSON, or with JavaScript's shorter escapes for bytes. */
export function writeLiteral(value: string, strings: DeviceStrings, asJson: boolean): string {
  const isJson = asJson || strings.isUnicode(value);
  const text = strings.toText(value);
  const body = text.replace(/[^ !#-[\]-~]/g, (character, at: number) => {
    if ('"\\\b\f\n\r\t'.includes(character)) return JSON.stringify(character).slice(1, -1);
    if (isJson) return `\\u${hex(character, 4)}`;
    if (character === "\v") return "\\v";
    return character < "\b" && !/[0-7]/.test(text.charAt(at + 1))
      ? `\\${hex(character, 1)}`
      : `\\x${hex(character, 2)}`;
  });
  return `"${body}"`;
}
