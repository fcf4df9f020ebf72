import type { Feed } from "./feed.js";
import { ignore, isThenable, type SourceShape } from "./kinds.js";
import { END } from "./markers.js";
import { open, type AnyIterator } from "./open.js";
import type { Source } from "./types.js";

/** The source of a sync chain. Its state is open to the sync loop, which reads it without the calls in between. */
export class SyncFeed implements Feed {
  returned: unknown;
  /** A plain array is read by index, which saves a quarter of five steps' time. */
  _array: unknown[] | undefined;
  _index = 0;
  /** Set while any other source is open. */
  _iterator: Iterator<unknown, unknown> | undefined;
  #unopened: Source | undefined;

  constructor(source: Source) {
    if (Array.isArray(source) && source[Symbol.iterator] === [].values) this._array = source;
    else this.#unopened = source;
  }

  pull(sent?: unknown): unknown {
    if (this._array) return this._index < this._array.length ? this._array[this._index++] : END;
    const iterator = this.#open();
    if (!iterator) return END;
    try {
      const result = iterator.next(sent);
      if (!result.done) return result.value;
      this._end(result.value);
      return END;
    } catch (error) {
      this._end();
      throw error;
    }
  }

  /** A source that has ended or failed is not closed. */
  _end(returned?: unknown): void {
    this._iterator = undefined;
    this.returned = returned;
  }

  close(): undefined {
    const iterator = this.#open();
    this._iterator = undefined;
    iterator?.return?.();
  }

  #open(): Iterator<unknown, unknown> | undefined {
    const source = this.#unopened;
    this.#unopened = undefined;
    if (source) this._iterator = open(surelySync(source)) as Iterator<unknown, unknown>;
    return this._iterator;
  }
}

/** A bare iterator does not say whether it is async, and read as a sync one it would give `undefined` for ever. */
export function surelySync(source: Source): Source {
  if ((source as SourceShape)[Symbol.iterator]) return source;
  const iterator = source as AnyIterator;
  return {
    next(sent: unknown) {
      const result = iterator.next(sent);
      if (!isThenable(result)) return result;
      result.then(undefined, ignore);
      throw new TypeError("A sync source's next() gave a promise. Wrap it in fromIterable().");
    },
    return: () => iterator.return?.(),
  } as Source;
}
