import { endsInHalfPair, HeldText } from "../chunks/index.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const ESCAPES = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

/** Reads the inside of a JSON string, across chunks. */
export class StringReader {
  /** The unfinished escape, from its backslash on. */
  #escape = "";
  /** An escaped first half of a surrogate pair, which is not shown before what follows it. */
  #halfPair = "";
  #shown = "";
  // The same text again. `#shown` has a node for each chunk, so now and then it is rebuilt from these, which have few.
  #older = "";
  readonly #recent = new HeldText();

  /** The string so far. */
  get soFar(): string {
    return this.#shown;
  }

  /** What the grammar allows next, for an error message. */
  get expected(): string {
    if (this.#escape === "") return "more of a string, with control characters escaped,";
    return this.#escape === "\\" ? "an escape such as \\n" : "a hexadecimal digit";
  }

  /** Whether a quote at this point ends the string. */
  get canEnd(): boolean {
    return this.#escape === "";
  }

  /** Reads up to the closing quote, a character that does not fit, or the end of `text`, and says where that is. */
  read(text: string, start: number): number {
    let at = start;
    let added = this.#halfPair;
    while (at < text.length) {
      if (this.#escape !== "") {
        const character = this.#continueEscape(text.charAt(at));
        if (character === undefined) break;
        added += character;
        at++;
        continue;
      }
      const from = at;
      let code = 0;
      while (at < text.length && (code = text.charCodeAt(at)) >= 0x20 && code !== QUOTE && code !== BACKSLASH) at++;
      added += text.slice(from, at);
      if (code !== BACKSLASH) break;
      this.#escape = "\\";
      at++;
    }
    this.#halfPair = endsInHalfPair(added) ? added.slice(-1) : "";
    if (this.#halfPair) added = added.slice(0, -1);
    this.#shown += added;
    this.#recent.add(added);
    if (this.#recent.length > 1024) this.#shown = this.#older += this.#recent.take();
    return at;
  }

  /** Gives the finished string, and is ready for another. */
  take(): string {
    const text = this.#older + this.#recent.take() + this.#halfPair;
    this.#shown = this.#older = this.#halfPair = "";
    return text;
  }

  /** Gives what the escape stands for, `""` while it is unfinished, or `undefined` if the character does not fit. */
  #continueEscape(character: string): string | undefined {
    if (this.#escape === "\\" && character !== "u") {
      const meaning = ESCAPED[ESCAPES.indexOf(character)];
      if (meaning) this.#escape = "";
      return meaning;
    }
    if (this.#escape !== "\\" && !/[\da-f]/i.test(character)) return undefined;
    const escape = this.#escape + character;
    this.#escape = escape.length < 6 ? escape : "";
    return this.#escape ? "" : String.fromCharCode(parseInt(escape.slice(2), 16));
  }
}
