import { AsyncCursor } from "./async-cursor.js";
import { isAsyncSource, isThenable, rethrow } from "./kinds.js";
import type { Bell, Closing, Feed } from "./link.js";
import { END, PENDING, SKIP } from "./markers.js";
import type { Flow, Step, StepFactory } from "./step.js";
import { SyncCursor } from "./sync-cursor.js";
import type { Source } from "./types.js";

type Continuation = (outcome?: unknown) => unknown;

/**
 * One link of a fused chain. The first stage has no step and is fed by the source; each later one runs a step.
 *
 * A read starts at the last stage that has a feed, and carries the item forward through the steps after it. That is
 * the order of nested generators, without their calls and promises. All progress lives in the stages, so a stream that
 * was partly read, or is still being read, can be fused with further steps.
 */
export class Stage implements Flow<unknown> {
  returned: unknown;
  readonly async: boolean;
  /** Shared by all stages of an async chain. */
  readonly bell: Bell | undefined;
  /** The step fused after this one. There is at most one. */
  after: Stage | undefined;
  readonly #before: Stage | undefined;
  readonly #step: Step<unknown, unknown>;
  // Copied from the step, because steps come in many shapes and reading them for each item is slow.
  #call: Step<unknown, unknown>["call"];
  #item: Step<unknown, unknown>["item"];
  #index = 0;
  /** What the stage has to give before it takes another item. */
  #feed: Feed | undefined;
  /** The last stage up to this one that has a feed: where a read starts. */
  #start: Stage = this;
  readonly #forwards: boolean;
  #stopped: boolean;
  #closed = false;

  constructor(bell: Bell | undefined, feed?: Feed, before?: Stage, makeStep?: StepFactory<unknown, unknown>) {
    this.bell = bell;
    this.async = !!bell;
    this.#stopped = !before;
    this.#before = before;
    this.#setFeed(feed);
    if (before) before.after = this;
    const step = (this.#step = makeStep?.(this) ?? {});
    this.#call = step.call;
    this.#item = step.item;
    this.#forwards = !before || (before.#forwards && !!step.forwards);
  }

  /** Gives the next item, `PENDING` or `END`, or throws. */
  pull(sent?: unknown): unknown {
    const async = this.async;
    reading: for (;;) {
      let stage = this.#start;
      try {
        let item = (stage.#feed as Feed).pull(sent !== undefined && this.#forwards ? sent : undefined);
        for (;;) {
          // The typeof test spares ordinary items three generic comparisons.
          if (typeof item === "symbol") {
            if (item === SKIP) continue reading;
            if (item === PENDING) return item;
            if (item === END) break;
          }
          if (stage === this) return item;
          stage = stage.after as Stage;
          const call = stage.#call;
          const answer = call === undefined ? item : call(item, stage.#index++);
          const emit = stage.#item;
          if (async === true && call !== undefined && isThenable(answer)) item = stage.#awaitAnswer(item, answer);
          else item = emit === undefined ? answer : emit(item, answer);
        }
        if (!stage.#closed) stage.#onFeedEnd();
        else if (stage === this) return END;
        else (stage.after as Stage).#onEnd(stage.returned);
      } catch (error) {
        if (!stage.#closed) stage.#finish(rethrow, error);
        else if (stage === this) throw error;
        else (stage.after as Stage).#onError(error);
      }
    }
  }

  stop(returned?: unknown): typeof SKIP {
    this.returned = returned;
    this.#stopped = true;
    this.#setFeed(this.#feed ?? ended);
    return SKIP;
  }

  spread(items: Source): typeof SKIP {
    const bell = isAsyncSource(items) && this.bell;
    return this.#divert(bell ? new AsyncCursor(items, bell.ring) : new SyncCursor(items));
  }

  resolve<T>(value: T | PromiseLike<T>, then: (value: T) => unknown): unknown {
    if (!this.async || !isThenable(value)) return then(value as T);
    return this.#divert(this.#waitFor(value, then as Continuation, rethrow));
  }

  close(): Closing {
    const feed = this.#feed;
    this.#setFeed(ended);
    if (this.#closed) return;
    this.#closed = this.#stopped = true;
    // A callback can close the stream while an item is on its way through it.
    this.#call = undefined;
    this.#item = () => SKIP;
    const closeBefore = (): Closing => this.#before?.close();
    let closing;
    try {
      this.#step.close?.();
      closing = feed?.close?.();
    } catch (error) {
      if (!this.async) return closeBefore() ?? rethrow(error);
      closing = Promise.reject(error);
    }
    // Inner before outer, as in nested loops: the inner source may need the outer one to clean up.
    return closing ? closing.finally(closeBefore) : closeBefore();
  }

  // Closures are made in methods of their own, so that `pull` allocates nothing.

  #awaitAnswer(item: unknown, answer: PromiseLike<unknown>): unknown {
    return this.resolve(answer, (value) => (this.#item ? this.#item(item, value) : value));
  }

  #onFeedEnd(): void {
    if (!this.#before) this.returned = this.#feed?.returned;
    if (this.#stopped) this.#finish();
    else this.#setFeed(undefined);
  }

  #onEnd(returned: unknown): void {
    this.stop(returned);
    if (this.#step.end) this.#divert(this.#once(this.#step.end, returned));
  }

  #onError(error: unknown): void {
    this.stop();
    this.#divert(this.#once(this.#step.error ?? rethrow, error));
  }

  /** Closes, waits for the clean-up, and then ends or calls `fail`. An earlier error outranks one from closing. */
  #finish(fail?: Continuation, error?: unknown): void {
    const afterClosing: Continuation = () => (fail ? fail(error) : END);
    const onCloseError = fail ? afterClosing : rethrow;
    try {
      const closing = this.close();
      this.#setFeed(closing ? this.#waitFor(closing, afterClosing, onCloseError) : this.#once(afterClosing));
    } catch (closeError) {
      this.#setFeed(this.#once(onCloseError, closeError));
    }
  }

  /** A feed that is pending until the promise settles. Closing replaces the feed, and so drops a late outcome. */
  #waitFor(promise: PromiseLike<unknown>, onValue: Continuation, onError: Continuation): Feed {
    const feed: Feed = { pull: () => PENDING };
    const settle = (then: Continuation) => (outcome: unknown) => {
      if (this.#feed !== feed) return;
      this.#setFeed(this.#once(then, outcome));
      this.bell?.ring();
    };
    Promise.resolve(promise).then(settle(onValue), settle(onError));
    return feed;
  }

  /** A feed that gives what `then(outcome)` emits. */
  #once(then: Continuation, outcome?: unknown): Feed {
    return {
      pull: () => {
        this.#setFeed(this.#stopped ? ended : undefined);
        return then(outcome);
      },
    };
  }

  #setFeed(feed: Feed | undefined): void {
    this.#feed = feed;
    const start = (this.#start = feed ? this : (this.#before as Stage).#start);
    for (let later = this.after; later && !later.#feed; later = later.after) later.#start = start;
  }

  #divert(feed: Feed): typeof SKIP {
    if (!this.#closed) this.#setFeed(feed);
    return SKIP;
  }
}

const ended: Feed = { pull: () => END };
