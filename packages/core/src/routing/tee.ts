import { applyStep, badArgument, checkCount, operate, queuePolicy } from "../operator/index.js";
import type { ItemOf, QueueOptions, Source, StreamLike } from "../operator/index.js";
import { checkCanWait, Hub } from "./hub.js";

/** `Count` copies of `T`, as a tuple where `Count` is a small literal. */
export type Copies<T, Count extends number, SoFar extends T[] = []> = number extends Count
  ? T[]
  : SoFar["length"] extends Count
    ? SoFar
    : SoFar["length"] extends 16
      ? T[]
      : Copies<T, Count, [...SoFar, T]>;

/**
 * Gives `count` streams (two by default) that each have every item. They may be read in any order or at the same time;
 * items queue for the slower ones, a closed one stops queueing, and the source closes with the last.
 * @example
 * const [a, b] = tee([1, 2], 2); // a: 1, 2 and b: 1, 2
 */
export function tee<S extends Source, Count extends number = 2>(
  source: S,
  count?: Count,
  options?: QueueOptions,
): Copies<StreamLike<S, ItemOf<S>>, Count>;
export function tee<Count extends number = 2>(
  count?: Count,
  options?: QueueOptions,
): <S extends Source>(source: S) => Copies<StreamLike<S, ItemOf<S>>, Count>;
export function tee(...args: unknown[]): unknown {
  return operate("tee", args, (given?: number, options?: QueueOptions) => {
    const count = given === undefined ? 2 : given;
    checkCount("tee", "count", count, 1);
    if (count === Infinity) throw badArgument("tee", "count", "finite", count, "number");
    const policy = queuePolicy("tee", options);
    return (source) => {
      checkCanWait(policy, source);
      const hub = new Hub(
        applyStep(source, () => ({})),
        (item) => {
          for (const branch of branches) hub.deliver(branch, item);
        },
      );
      const branches = Array.from({ length: count }, (_, index) =>
        hub.addBranch({ ...policy, caller: `tee, branch ${index}` }),
      );
      return branches.map((branch) => branch.stream);
    };
  });
}
