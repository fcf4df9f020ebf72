import { isItem, produce } from "@ir/core/operator";
import type { AsyncStream, Input, Source } from "@ir/core/operator";

/** The items of the source that `open` gives, which is called at the first read. */
export function deferred<T>(open: () => Promise<Source<T>>): AsyncStream<T> {
  return produce<T>((context) => {
    const opened = context.read<Source<T>>({ next: async () => ({ value: await open() }) });
    let input: Input<T> | undefined;
    return () => {
      if (input) return input.pull();
      const source = opened.pull();
      return isItem(source) ? (input = context.read(source)).pull() : source;
    };
  });
}
