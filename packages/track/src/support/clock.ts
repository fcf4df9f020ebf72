import { checkType } from "@ir/core/operator";
import { checkFinite } from "./checks.js";

/** The option of everything that depends on time. */
export interface ClockOptions {
  /** Gives the time in milliseconds, for replaying a recording. Default: `performance.now()`. */
  now?: () => number;
}

const monotonic = (): number => performance.now();

export function clockOf(caller: string, now: (() => number) | undefined): () => number {
  if (now === undefined) return monotonic;
  checkType(caller, "now", now, "function");
  return () => {
    const time = now();
    checkFinite(caller, "the result of now()", time);
    return time;
  };
}
