import { ignore } from "./kinds.js";
import type { Closing, Feed } from "./link.js";
import { END, PENDING } from "./markers.js";
import { asNodeStream, open, type AnyIterator } from "./open.js";
import type { Source } from "./types.js";

/** Reads and closes any source. Every read is async, so that an endless sync source cannot hog the thread. */
export class AsyncCursor implements Feed {
  returned: unknown;
  ended = false;
  readonly #source: Source;
  #iterator: AnyIterator | undefined;
  #item: unknown = PENDING;
  #failure: [unknown] | undefined;
  #reading = false;
  /** The source has ended, failed or been closed: it needs no `return()`. */
  #released = false;
  readonly #onResult: (result: IteratorResult<unknown, unknown>) => void;
  readonly #onError: (error: unknown) => void;

  constructor(source: Source, wake: () => void, onItem?: (item: never) => void, onEnded?: () => void) {
    this.#source = source;
    // An error before the first read would crash the process; reading the stream still throws it.
    asNodeStream(source)?.on("error", ignore);
    this.#onResult = (result) => {
      this.#reading = false;
      if (this.ended === true) return;
      try {
        if (result.done) {
          this.ended = this.#released = true;
          this.returned = result.value;
        } else if (onItem) onItem(result.value as never);
        else this.#item = result.value;
      } catch (error) {
        this.ended = true;
        this.#failure = [error];
      }
      if (this.ended) onEnded?.();
      wake();
    };
    this.#onError = (error) => {
      if (this.ended) return;
      this.ended = this.#released = true;
      this.#failure = [error];
      onEnded?.();
      wake();
    };
  }

  pull(sent?: unknown): unknown {
    const item = this.#item;
    if (typeof item !== "symbol" || item !== PENDING) {
      this.#item = PENDING;
      return item;
    }
    if (this.#failure !== undefined) throw this.#failure[0];
    this.request(sent);
    return this.ended === true ? END : PENDING;
  }

  request(sent?: unknown): void {
    if (this.#reading === true || this.ended === true) return;
    this.#reading = true;
    let result;
    try {
      result = (this.#iterator ??= open(this.#source)).next(sent);
    } catch (error) {
      result = Promise.reject(error);
    }
    Promise.resolve(result).then(this.#onResult, this.#onError);
  }

  close(): Closing {
    if (this.#released) return;
    this.ended = this.#released = true;
    const closing = (async () => {
      // A Node stream's iterator is an async generator, which ignores `return()` before it starts and while it waits.
      if (this.#reading || !this.#iterator) asNodeStream(this.#source)?.destroy?.();
      await (this.#iterator ?? open(this.#source)).return?.();
    })();
    // Behind a pending read, a source may never answer.
    return this.#reading ? void closing.catch(ignore) : closing;
  }
}
