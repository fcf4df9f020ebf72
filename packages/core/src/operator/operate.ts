import { badArgument, checkSource } from "./checks.js";
import { isRecord, isSource } from "./kinds.js";
import type { Source } from "./types.js";

/**
 * Gives a function both calling forms: with a source first it runs, and without one it returns an operator.
 *
 * `prepare` checks the other arguments and returns the function of the source. It must declare every argument,
 * without default values, because its `length` is how surplus arguments are noticed.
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
    const surplus = given[prepare.length];
    if (surplus !== undefined) throw badArgument(name, "the last argument", "left out", surplus);
    return (source) => {
      checkSource(name, "source", source);
      return run(source as Source<In>);
    };
  };
  const [first, ...rest] = args;
  if (isSource(first)) return prepareWith(rest)(first);
  try {
    return prepareWith(args);
  } catch (error) {
    if (error instanceof RangeError || (isRecord(first) && !rest.length && prepare.length)) throw error;
    let run;
    try {
      run = prepareWith(rest);
    } catch {
      throw error;
    }
    // The other arguments fit, so the first was meant as the source: this call says what is wrong with it.
    return run(first);
  }
}
