import { deferSyntaxErrors, type SyntaxCheck } from "./defer-syntax-errors.js";
import { translate, type Dialect } from "./translate.js";

const REMEMBERED = 100;

/** Turns the device's code into the sandbox's, and the sandbox's errors into the device's. */
export class Compiler {
  readonly #dialect: Dialect;
  readonly #check: SyntaxCheck;
  /** QuickJS says where a call failed but not in which source, so the likely ones are kept, newest first. */
  #recent: string[] = [];
  #withFunctions: string[] = [];

  constructor(dialect: Dialect, check: SyntaxCheck) {
    this.#dialect = dialect;
    this.#check = check;
  }

  compile(source: string, isInBlock: boolean): string {
    const code = deferSyntaxErrors(translate(source, this.#dialect, isInBlock), this.#check);
    this.#recent = [code, ...this.#recent.slice(0, 1)];
    if (/function|=>|class/.test(code)) this.#withFunctions = [code, ...this.#withFunctions.slice(0, REMEMBERED)];
    return code;
  }

  /** The firmware's type and message for an error that QuickJS threw. */
  explain(name: string, message: string, stack: string): [type: string, message: string] {
    const missing = /^'?([\w$]+)'? is not (?:defined|initialized)$/.exec(message);
    if (missing) return ["ReferenceError", `"${missing[1] ?? ""}" is not defined`];
    const property = /^cannot (?:read|set) property (.*)$/.exec(message);
    if (property) return ["Error", `Can't read property ${property[1] ?? ""}`];
    if (message.endsWith("is read-only")) return ["TypeError", "Assignment to a constant"];
    if (message === "stack overflow") return ["Error", "Too much recursion - the stack is about to overflow"];
    if (message !== "not a function") return [name === "RangeError" || name === "URIError" ? "Error" : name, message];
    const method = this.#methodCalledAt(stack);
    return ["Error", method ? `Function "${method}" not found!` : "Expecting function"];
  }

  #methodCalledAt(stack: string): string | undefined {
    const [, line, column] = (/:(\d+):(\d+)/.exec(stack) ?? []).map(Number);
    if (!line || !column) return undefined;
    for (const code of [...this.#recent, ...this.#withFunctions]) {
      const text = code.split("\n")[line - 1] ?? "";
      // The column is that of the call's bracket, or of the `return` ahead of it.
      const call = /\.\s*([\w$]+)\s*\($/.exec(text.slice(Math.max(column - 80, 0), column));
      const method = (call ?? /^return\s[\w$.]+\.([\w$]+)\(/.exec(text.slice(column - 1)))?.[1];
      if (method) return method;
    }
    return undefined;
  }
}
