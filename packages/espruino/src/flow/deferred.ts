import { applyAsyncStep } from "@ir/core/operator";
import type { AsyncStream, Source } from "@ir/core/operator";

/** The items of the source that `open` gives, which is called at the first read. */
export function deferred<T>(open: () => Promise<Source<T>>): AsyncStream<T> {
  return applyAsyncStep<0, T, Source<T>>([0], (flow) => ({ call: open, item: (_, source) => flow.spread(source) }));
}
