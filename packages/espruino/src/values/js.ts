import { badArgument } from "@ir/core/operator";
import { toBinary, toUtf8 } from "./bytes.js";
import { quote } from "./quote.js";

function literal(value: unknown, name: string, parents: unknown[]): string {
  if (typeof value === "string") return quote(toUtf8("js", name, value));
  if (typeof value === "number") {
    // The brackets keep `1-${-1}` from becoming `1--1`.
    if (value < 0 || Object.is(value, -0)) return `(-${literal(-value, name, parents)})`;
    // A device reads bare digits as a 64-bit integer, which wraps.
    return value < 2 ** 63 ? `${value}` : value.toExponential();
  }
  if (typeof value === "boolean" || value === undefined || value === null) return String(value);
  if (value instanceof Uint8Array) return `E.toUint8Array(atob("${btoa(toBinary(value))}"))`;
  if (value instanceof Date) return `(new Date(${value.getTime()}))`;
  if (parents.includes(value)) throw badArgument("js", name, "free of cycles", value);
  const inner = (member: unknown): string => literal(member, name, [...parents, value]);
  if (Array.isArray(value)) return `[${Array.from(value, inner).join()}]`;
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw badArgument("js", name, "made of JSON values, undefined, Uint8Arrays and Dates", value);
  }
  // A leading `{` would open a block.
  return `({${Object.entries(value)
    .map(([key, member]) => `${inner(key)}:${inner(member)}`)
    .join()}})`;
}

/**
 * Writes values into device code as literals, so that text stays text whatever it holds.
 *
 * Put a placeholder where a value belongs, not inside quotes. Text arrives as its UTF-8 bytes on every board. The code
 * around the placeholders is taken as it is written, so `\n` there is the device's escape.
 * @example
 * js`print(${'"hi"'}, ${[1, null]})`; // 'print("\\x22hi\\x22", [1,null])'
 */
export function js(code: TemplateStringsArray, ...values: unknown[]): string {
  if (!Array.isArray(code?.raw)) throw badArgument("js", "code", "a template, as in js`print(${text})`", code);
  // Only the two escapes that the template itself forces on the author are undone.
  const parts = code.raw.map((part: string) => part.replace(/(\\\\)|\\(`|\$\{)/g, "$1$2"));
  return parts.reduce((written, part, index) => {
    const name = `value ${index}`;
    const value = values[index - 1];
    if (/^["'`]/.test(part) && written.endsWith(part.charAt(0))) {
      throw new TypeError(`js: ${name} stands between quotes. Remove them: js adds its own.`);
    }
    // A dot right behind digits would be their decimal point.
    return written + literal(value, name, []) + (typeof value === "number" ? part.replace(/^\./, " .") : part);
  });
}
