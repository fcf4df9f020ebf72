export interface ProbeOptions {
  /** What follows the items. Default: the end, with the return value `RETURNED`. */
  after?: "silence" | { throws: unknown };
  /** What an async probe's `return()` waits for. */
  cleanUp?: Promise<unknown>;
  /** Gets a line for each read and close. */
  log?: unknown[];
}

/** A source that counts what is done to it. */
export interface Probe {
  reads: number;
  closes: number;
  /** It ended or failed by itself, and so must not be closed. */
  finished: boolean;
}

export const RETURNED = "the source's return value";

export const never = (): Promise<never> => new Promise(() => undefined);

export function syncProbe<T>(items: readonly T[], options: ProbeOptions = {}): Probe & IterableIterator<T, unknown> {
  const probe = {
    reads: 0,
    closes: 0,
    finished: false,
    next(): IteratorResult<T, unknown> {
      const index = probe.reads++;
      options.log?.push(`read ${index}`);
      if (index < items.length) return { done: false, value: items[index] as T };
      probe.finished = true;
      if (typeof options.after === "object") throw options.after.throws;
      return { done: true, value: RETURNED };
    },
    return(): IteratorResult<T, unknown> {
      probe.closes++;
      options.log?.push("close");
      return { done: true, value: undefined };
    },
    [Symbol.iterator]: () => probe,
  };
  return probe;
}

export function asyncProbe<T>(
  items: readonly T[],
  options: ProbeOptions = {},
): Probe & AsyncIterableIterator<T, unknown> {
  const inner = syncProbe(items, options);
  const { next, return: close } = inner as { next: () => IteratorResult<T>; return: () => IteratorResult<T> };
  const probe = Object.assign(inner as Probe, {
    async next() {
      if (options.after !== "silence" || inner.reads < items.length) return next();
      inner.reads++;
      return never();
    },
    async return() {
      const result = close();
      await options.cleanUp;
      return result;
    },
    [Symbol.iterator]: undefined,
    [Symbol.asyncIterator]: () => probe,
  });
  return probe;
}

/** The items, from a native async generator. */
export async function* asyncOf<T>(items: Iterable<T>): AsyncGenerator<T> {
  for (const item of items) yield await Promise.resolve(item);
}

/** Collects with a native loop, so that tests do not lean on the code under test. */
export async function collect<T>(source: Iterable<T> | AsyncIterable<T>): Promise<T[]> {
  const items: T[] = [];
  for await (const item of source) items.push(item);
  return items;
}

export interface Reader {
  next(): IteratorResult<unknown, unknown> | Promise<IteratorResult<unknown, unknown>>;
}

/** Reads to the end, and reports the items with the return value or the error. */
export async function outcomeOf(stream: Reader): Promise<{ items: unknown[]; returned?: unknown; error?: unknown }> {
  const items = [];
  try {
    for (;;) {
      const result = await stream.next();
      if (result.done) return { items, returned: result.value };
      items.push(result.value);
    }
  } catch (error) {
    return { items, error };
  }
}
