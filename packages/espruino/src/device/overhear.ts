import { ignore } from "../protocol/errors.js";
import type { Session } from "./session.js";

/** An error's text is a few lines; a program that prints all the while must not fill the memory. */
const MOST_LINES = 100;

/** Keeps the latest lines that the console prints, until `stop`. */
export function overhear(session: Session): { output: string[]; stop: () => void } {
  const output: string[] = [];
  const send = (line: string): void => {
    if (output.push(line) > MOST_LINES) output.shift();
  };
  return { output, stop: session.join(session.lineSinks, { send, end: ignore, fail: ignore }) };
}
