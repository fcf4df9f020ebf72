import { abortable } from "./abortable.js";

/** Runs tasks one at a time, in call order. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  /** An abort rejects at once. A task that has started keeps its turn until it has cleaned up. */
  take<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const result = this.#last.then(() => {
      signal?.throwIfAborted();
      return task();
    });
    this.#last = result.catch(() => undefined);
    return abortable(result, signal);
  }
}
