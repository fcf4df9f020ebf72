import { checkSource } from "./checks.js";
import { isRecord, isSource } from "./kinds.js";
import type { Source } from "./types.js";

/**
 * Gives a function both calling forms: with a source first it runs, and without one it returns an operator.
 *
 * `prepare` checks the other arguments and returns the function of the source. It must declare every argument,
 * without default values, because one argument more than its `length` is taken for a bad source.
 * @example
 * function times(...args: unknown[]): unknown {
 *   return operate("times", args, (factor: number) => (source: Source<number>) =>
 *     applyStep(source, () => ({ item: (n: number) => n * factor })),
 *   );
 * }
 */
export function operate<In = unknown>(
  name: string,
  args: unknown[],
  prepare: (...args: never[]) => (source: Source<In>) => unknown,
): unknown {
  const prepareWith = (given: unknown[]): ((source: unknown) => unknown) => {
    const run = prepare(...(given as never[]));
    return (source) => {
      checkSource(name, "source", source);
      return run(source as Source<In>);
    };
  };
  const [first, ...rest] = args;
  if (!isSource(first) && args.length <= prepare.length) {
    try {
      return prepareWith(args);
    } catch (error) {
      if (error instanceof RangeError || isRecord(first)) throw error;
      try {
        // If the other arguments fit, the first was meant as the source, and the call below says what is wrong with it.
        prepareWith(rest);
      } catch {
        throw error;
      }
    }
  }
  return prepareWith(rest)(first);
}
