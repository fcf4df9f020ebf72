import { checkCount, END, produceSync, type Stream } from "@ir/core/operator";
import { checkFinite } from "../support/checks.js";

/**
 * Gives `amount` numbers, counting up by one from `offset`.
 * @example
 * count(3); // 0, 1, 2
 * count(3, 10); // 10, 11, 12
 */
export function count(amount: number, offset = 0): Stream<number> {
  checkCount("count", "amount", amount);
  checkFinite("count", "offset", offset);
  let index = 0;
  return produceSync<number>(() => () => (index < amount ? offset + index++ : END));
}
