import { badArgument, checkDuration, checkOptions, checkType } from "@ir/core/operator";
import { paceCalls, type AnyFunction } from "./pace-calls.js";

/** The options of a throttled function. */
export interface ThrottleFunctionOptions {
  /** Whether a call outside a window runs at once; if not, it opens a window and waits for it. Default: `true`. */
  leading?: boolean;
  /** Whether the latest call within a window runs when it closes; if not, such calls are dropped. Default: `true`. */
  trailing?: boolean;
  /** Stops the function for good: the waiting call and all later ones reject with the reason. */
  signal?: AbortSignal;
}

export function throttleCalls(fn: AnyFunction, ms: number, options?: ThrottleFunctionOptions): unknown {
  checkDuration("throttle", "ms", ms);
  const { leading = true, trailing = true, signal } = checkOptions("throttle", options);
  checkType("throttle", "leading", leading, "boolean");
  checkType("throttle", "trailing", trailing, "boolean");
  if (!leading && !trailing) throw badArgument("throttle", "trailing", "true when leading is false", false, "boolean");
  return paceCalls("throttle", fn, signal, (_now, heldSince, _previousAt, ranAt) => {
    if (heldSince - ranAt < ms) return trailing ? ranAt + ms : undefined;
    return leading ? -Infinity : heldSince + ms;
  });
}
