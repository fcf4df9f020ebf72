import { applyStep, checkSource, checkType, fold, SKIP } from "../operator/index.js";
import type { AsyncSource, ItemOf, ResultLike, Source } from "../operator/index.js";
import { zip } from "../combine/zip.js";
import { verdict } from "../select/verdict.js";

const NO_MORE = {};

/**
 * Says whether two sources have the same items in the same order, and closes both at the first difference.
 * By default items are the same when they are `===` or both `NaN`. It gives a promise if either source is async.
 * @example
 * equals([1, 2], range(1, 3)); // true
 */
export function equals<A extends Source, B extends Source>(
  a: A,
  b: B,
  same?: (a: ItemOf<A>, b: ItemOf<B>) => boolean | PromiseLike<boolean>,
): A extends AsyncSource ? Promise<boolean> : ResultLike<B, boolean>;
export function equals(a: Source, b: Source, same: (a: never, b: never) => unknown = sameValueZero): unknown {
  checkSource("equals", "a", a);
  checkSource("equals", "b", b);
  checkType("equals", "same", same, "function");
  const marked = (source: Source): Source => applyStep(source, () => ({ end: () => NO_MORE }));
  return fold(zip(marked(a), marked(b)), (flow) => ({
    call: ([x, y]) => (x === NO_MORE || y === NO_MORE ? x === y : same(x as never, y as never)),
    item: (_, answer) => (verdict("equals", answer) ? SKIP : flow.stop(false)),
    end: () => flow.stop(true),
  }));
}

function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
