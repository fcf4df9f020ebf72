import { encodeUtf8 } from "./bytes.js";

const FIRST_STAND_IN = 0xe000;
const STAND_INS = 0x1900;

/**
 * Holds the firmware's two kinds of string in the sandbox's one. A byte string has only characters below 0x100. A
 * Unicode string has at least one above: what would pass for a byte (é), or would count twice (an emoji), is replaced
 * by a stand-in from the Private Use Area, so that lengths and indices count code points as they do on the device.
 */
export class DeviceStrings {
  readonly hasUnicode: boolean;
  readonly #standIns = new Map<string, string>();
  readonly #originals: string[] = [];

  constructor(hasUnicode: boolean) {
    this.hasUnicode = hasUnicode;
    for (let code = 0x80; code < 0x100; code++) this.#standIn(String.fromCharCode(code));
  }

  isUnicode(value: string): boolean {
    return /[\u0100-\uffff]/.test(value);
  }

  /** The device's string for a text: a Unicode string where there are any, and otherwise UTF-8 bytes. */
  fromText(text: string): string {
    if (!this.hasUnicode) return encodeUtf8(text);
    return text.replace(/[\x80-\xff\ue000-\uf8ff\u{10000}-\u{10ffff}]/gu, (character) => this.#standIn(character));
  }

  toText(value: string): string {
    return value.replace(/[\ue000-\uf8ff]/g, (unit) => this.#originals[unit.charCodeAt(0) - FIRST_STAND_IN] ?? unit);
  }

  /** The bytes that the device holds for a string. */
  toBytes(value: string): string {
    return this.isUnicode(value) ? encodeUtf8(this.toText(value)) : value;
  }

  #standIn(character: string): string {
    let standIn = this.#standIns.get(character);
    if (standIn !== undefined) return standIn;
    if (this.#originals.length === STAND_INS) return "\ufffd";
    standIn = String.fromCharCode(FIRST_STAND_IN + this.#originals.length);
    this.#originals.push(character);
    this.#standIns.set(character, standIn);
    return standIn;
  }
}
