import { isSource, isThenable } from "../operator/index.js";
import { settled } from "../select/verdict.js";

/** Combines the result so far with one more item. */
export type Reducer<T, Total> = (total: Total, item: T, index: number) => Total | PromiseLike<Total>;

/** Whether a call of `scan` or `reduce` gave an initial value, which may be `undefined`. */
export const hasInitial = (args: unknown[]): boolean => args.length > (isSource(args[0]) ? 2 : 1);

/** A promise is a fair total only where the reducer was given one, as in a chain that starts at `Promise.resolve()`. */
export const nextTotal = (caller: string, total: unknown, next: unknown): unknown =>
  isThenable(next) && !isThenable(total) ? settled(caller, next) : next;
