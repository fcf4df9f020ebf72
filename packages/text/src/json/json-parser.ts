import { describeValue, IrError } from "@ir/core/operator";
import { HeldText } from "../chunks/index.js";
import { canEndNumber, nextNumberPart, type NumberPart } from "./number-grammar.js";
import { StringReader } from "./string-reader.js";
import type { ValueBuilder } from "./value-builder.js";

const MAX_DEPTH = 1000;

/** What comes next between tokens, or which kind of token is being read. */
type State =
  | "value"
  | "firstValue"
  | "key"
  | "firstKey"
  | "colon"
  | "separator"
  | "done"
  | "inKey"
  | "inString"
  | "inNumber"
  | "inKeyword";

/** Parses one JSON value into a builder, looking at each character once. */
export class JsonParser {
  readonly #builder: ValueBuilder;
  readonly #stopsAtValueEnd: boolean;
  readonly #string = new StringReader();
  readonly #number = new HeldText();
  #numberPart: NumberPart = "start";
  #keyword = "";
  #keywordRead = 0;
  #state: State = "value";
  /** How many characters came before the current chunk. */
  #offset = 0;

  constructor(builder: ValueBuilder, stopsAtValueEnd: boolean) {
    this.#builder = builder;
    this.#stopsAtValueEnd = stopsAtValueEnd;
  }

  /** Whether the value is complete and what follows it is not wanted. */
  get stopped(): boolean {
    return this.#stopsAtValueEnd && this.#state === "done";
  }

  push(text: string): void {
    for (let at = 0; at < text.length && !this.stopped;) {
      const state = this.#state;
      if (state === "inString" || state === "inKey") at = this.#readString(text, at);
      else if (state === "inNumber") at = this.#readNumber(text, at);
      else if (state === "inKeyword") at = this.#readKeyword(text, at);
      else at = this.#readStructure(text, at);
    }
    this.#offset += text.length;
  }

  end(): void {
    // Inside an array or object, a number at the end of the text may lack digits.
    if (this.#state === "inNumber" && canEndNumber(this.#numberPart) && this.#builder.depth === 0) this.#endNumber();
    if (this.#state === "done") return;
    const problem = `the text ended at offset ${this.#offset}, before the JSON value was complete`;
    throw new IrError("PARSE", `partialJson: ${problem}. Was the stream cut short?`);
  }

  #readStructure(text: string, at: number): number {
    const character = text.charAt(at);
    if (character === " " || character === "\n" || character === "\r" || character === "\t") return at + 1;
    const state = this.#state;
    const builder = this.#builder;
    const mayClose = state === "separator" || state === "firstValue" || state === "firstKey";
    if (mayClose && character === (builder.inArray ? "]" : "}")) {
      builder.close();
      this.#endValue();
    } else if (state === "value" || state === "firstValue") {
      return this.#startValue(text, at);
    } else if (state === "key" || state === "firstKey") {
      if (character !== '"') throw this.#unexpected(text, at, "a key in double quotes");
      this.#state = "inKey";
    } else if (state === "colon") {
      if (character !== ":") throw this.#unexpected(text, at, '":"');
      this.#state = "value";
    } else if (state === "separator") {
      if (character !== ",") throw this.#unexpected(text, at, builder.inArray ? '"," or "]"' : '"," or "}"');
      if (builder.inArray) builder.moveTo();
      this.#state = builder.inArray ? "value" : "key";
    } else throw this.#unexpected(text, at, "the end", ' To stop at the end of the value, pass trailing: "ignore".');
    return at + 1;
  }

  #startValue(text: string, at: number): number {
    const character = text.charAt(at);
    const builder = this.#builder;
    if (character === '"') {
      builder.set("");
      this.#state = "inString";
    } else if (character === "[" || character === "{") {
      if (builder.depth === MAX_DEPTH) {
        const problem = `the JSON is nested more than ${MAX_DEPTH} deep at offset ${this.#offset + at}`;
        throw new IrError("LIMIT", `partialJson: ${problem}. Use JSON.parse on the whole text.`);
      }
      builder.open(character === "[");
      this.#state = character === "[" ? "firstValue" : "firstKey";
    } else if (character === "t" || character === "f" || character === "n") {
      this.#keyword = character === "t" ? "true" : character === "f" ? "false" : "null";
      this.#keywordRead = 1;
      this.#state = "inKeyword";
    } else if (nextNumberPart("start", character)) {
      this.#numberPart = "start";
      this.#state = "inNumber";
      return at;
    } else {
      const hint = builder.depth === 0 ? " To skip text before the value, use after()." : "";
      throw this.#unexpected(text, at, "a JSON value", hint);
    }
    return at + 1;
  }

  #readString(text: string, start: number): number {
    const reader = this.#string;
    const shown = reader.soFar.length;
    const at = reader.read(text, start);
    const isKey = this.#state === "inKey";
    if (at < text.length && text[at] === '"' && reader.canEnd) {
      const string = reader.take();
      if (isKey) {
        this.#builder.moveTo(string);
        this.#state = "colon";
      } else {
        if (string.length > shown) this.#builder.set(string);
        this.#endValue();
      }
      return at + 1;
    }
    if (!isKey && reader.soFar.length > shown) this.#builder.set(reader.soFar);
    if (at < text.length) throw this.#unexpected(text, at, reader.expected);
    return at;
  }

  #readNumber(text: string, start: number): number {
    let at = start;
    for (let part; at < text.length && (part = nextNumberPart(this.#numberPart, text.charAt(at))); at++) {
      this.#numberPart = part;
    }
    this.#number.add(text.slice(start, at));
    if (at === text.length) return at;
    if (!canEndNumber(this.#numberPart)) throw this.#unexpected(text, at, "a digit");
    this.#endNumber();
    return at;
  }

  #readKeyword(text: string, at: number): number {
    const keyword = this.#keyword;
    if (text[at] !== keyword[this.#keywordRead]) throw this.#unexpected(text, at, `the rest of ${keyword}`);
    if (++this.#keywordRead === keyword.length) {
      this.#builder.set(keyword === "null" ? null : keyword === "true");
      this.#endValue();
    }
    return at + 1;
  }

  #endNumber(): void {
    this.#builder.set(Number(this.#number.take()));
    this.#endValue();
  }

  #endValue(): void {
    this.#state = this.#builder.depth === 0 ? "done" : "separator";
  }

  #unexpected(text: string, at: number, expected: string, hint = ""): IrError {
    const found = describeValue(String.fromCodePoint(text.codePointAt(at) ?? 0));
    return new IrError(
      "PARSE",
      `partialJson: expected ${expected} at offset ${this.#offset + at}, got ${found}.${hint}`,
    );
  }
}
