import { isRegExp, type Pattern } from "../pattern/index.js";

/** As the built-ins that find every match do, refuses a regex without the `g` flag. */
export function checkGlobal(caller: string, pattern: Pattern): void {
  if (isRegExp(pattern) && !pattern.global) {
    throw new TypeError(`${caller}: pattern must have the g flag, got ${String(pattern)}`);
  }
}
