import { badArgument, checkOptions } from "@ir/core/operator";
import { checkFinite } from "../support/checks.js";
import { holding } from "./holding.js";

/** The two thresholds of `hysteresis`. */
export interface HysteresisOptions {
  /** At or below this, the switch turns off. */
  low: number;
  /** At or above this, the switch turns on. */
  high: number;
}

/**
 * Gives a switch that starts off, turns on at `high` and off at `low`, so that noise between the two cannot flip it.
 * @example
 * [5, 9, 5, 1].map(hysteresis({ low: 2, high: 8 })); // [false, true, true, false]
 */
export function hysteresis(options: HysteresisOptions): (sample: number) => boolean {
  const { low, high } = checkOptions("hysteresis", options);
  checkFinite("hysteresis", "low", low);
  checkFinite("hysteresis", "high", high);
  if (low > high) throw badArgument("hysteresis", "low", `at most high (${high})`, low, "number");
  return holding<boolean>("hysteresis", false, (sample, isOn) => sample >= high || (isOn && sample > low));
}
