import { isSource } from "../operator/index.js";

/** Combines the result so far with one more item. */
export type Reducer<T, Total> = (total: Total, item: T, index: number) => Total | PromiseLike<Total>;

/** Whether a call of `scan` or `reduce` gave an initial value, which may be `undefined`. */
export const hasInitial = (args: unknown[]): boolean => args.length > (isSource(args[0]) ? 2 : 1);
