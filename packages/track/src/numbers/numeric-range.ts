import { badArgument, checkType, END, produceSync, type Stream } from "@ir/core/operator";
import { checkFinite } from "../support/checks.js";
import { stepsBetween, stepsFrom } from "../support/steps.js";

/**
 * Gives `start`, `start + step`, … without drift, up to and including `end`; without one it never ends. A negative step
 * descends, a step away from `end` gives nothing, and `repeating` starts over after the last number.
 * @example
 * numericRange(0.1, 0, 0.3); // 0, 0.1, 0.2, 0.3
 */
export function numericRange(step: number, start = 0, end?: number, repeating = false): Stream<number> {
  if (!Number.isFinite(step) || step === 0) {
    throw badArgument("numericRange", "step", "a finite number other than 0", step, "number");
  }
  checkFinite("numericRange", "start", start);
  if (end !== undefined && end !== Infinity && end !== -Infinity) checkFinite("numericRange", "end", end);
  checkType("numericRange", "repeating", repeating, "boolean");
  const valueAt = stepsFrom(start, step);
  const steps = end === undefined ? Infinity : stepsBetween(start, end, step);
  let next = 0;
  return produceSync<number>(() => () => {
    if (repeating && next > steps) next = 0;
    if (next > steps) return END;
    const index = next++;
    return index === steps ? (end as number) : valueAt(index);
  });
}
