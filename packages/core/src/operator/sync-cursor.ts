import { ignore, isThenable } from "./kinds.js";
import type { Feed } from "./link.js";
import { END } from "./markers.js";
import { open, type AnyIterator } from "./open.js";
import type { Source } from "./types.js";

/** Reads and closes a sync source. */
export class SyncCursor implements Feed {
  returned: unknown;
  ended = false;
  readonly #source: Source;
  /** A plain array is read by index, which saves a quarter of a five-stage chain's time. */
  readonly #array: unknown[] | undefined;
  #index = 0;
  #iterator: AnyIterator | undefined;

  constructor(source: Source) {
    this.#source = source;
    this.#array = Array.isArray(source) && source[Symbol.iterator] === [].values ? source : undefined;
  }

  pull(sent?: unknown): unknown {
    const array = this.#array;
    if (this.ended === true) return END;
    if (array !== undefined) return this.#index < array.length ? array[this.#index++] : this.#end();
    let result;
    try {
      result = (this.#iterator ??= open(this.#source)).next(sent) as IteratorResult<unknown, unknown>;
    } catch (error) {
      this.#end();
      throw error;
    }
    if (result.done === false) return result.value;
    if (isThenable(result)) {
      result.then(undefined, ignore);
      throw new TypeError("A sync source's next() gave a promise. Wrap it in fromIterable().");
    }
    return result.done ? this.#end(result.value) : result.value;
  }

  #end(returned?: unknown): typeof END {
    this.ended = true;
    this.returned = returned;
    return END;
  }

  close(): undefined {
    if (this.ended) return;
    this.ended = true;
    (this.#iterator ?? open(this.#source)).return?.();
  }
}
