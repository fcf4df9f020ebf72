import { badArgument, END, produceSync } from "../operator/index.js";
import type { Stream } from "../operator/index.js";

/** More decimal places than a double holds reliably. */
const TOO_MANY_DECIMALS = 16;

/**
 * Counts from `start` up or down to `end`, which is left out. Fractional steps do not drift.
 * `step` is 1 or −1 by default; one that points away from `end` gives nothing.
 * @example
 * range(0, 0.4, 0.1); // 0, 0.1, 0.2, 0.3
 */
export function range(start: number, end: number, step: number = end < start ? -1 : 1): Stream<number> {
  if (!Number.isFinite(start)) throw badArgument("range", "start", "a finite number", start, "number");
  if (typeof end !== "number" || Number.isNaN(end)) throw badArgument("range", "end", "a number", end, "number");
  if (!Number.isFinite(step) || step === 0) throw badArgument("range", "step", "finite and not 0", step, "number");

  // Counting in whole tenths, hundredths and so on gives 0.3 where 3 × 0.1 does not.
  const scale = decimalScale(start, step);
  const [first, stride] = scale ? [Math.round(start * scale), Math.round(step * scale)] : [start, step];
  // Without such a unit, a value that falls short of the end only by rounding is the end.
  const slack = scale ? 0 : 2 * Number.EPSILON * Math.max(Math.abs(start), Number.isFinite(end) ? Math.abs(end) : 0);
  const direction = Math.sign(step);
  let index = 0;
  return produceSync(() => () => {
    const value = (first + index * stride) / (scale ?? 1);
    return (end - value) * direction > (index++ === 0 ? 0 : slack) ? value : END;
  });
}

/** The smallest power of ten that makes both numbers whole. */
function decimalScale(start: number, step: number): number | undefined {
  for (let decimals = 0; decimals < TOO_MANY_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const isWhole = (value: number): boolean =>
      Math.round(value * scale) / scale === value && (scale === 1 || Math.abs(value * scale) < 1e14);
    if (isWhole(start) && isWhole(step)) return scale;
  }
  return undefined;
}
