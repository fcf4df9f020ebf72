import { asyncCursor } from "./async-cursor.js";
import { ended, later, once, ring, type Bell, type Closing, type Continuation, type Feed } from "./feed.js";
import { ignore, isThenable, rethrow, type SourceShape } from "./kinds.js";
import { END, PENDING, SKIP } from "./markers.js";
import type { Flow, Step, StepFactory } from "./step.js";
import { syncCursor } from "./sync-cursor.js";
import type { Source } from "./types.js";

/**
 * One link of a fused chain. The first stage has no step and is fed by the source; each later one runs a step.
 *
 * A read starts at the last stage that has a feed, and carries the item forward through the steps after it. That is
 * the order of nested generators, without their calls and promises. All progress lives in the stages, so a stream that
 * was partly read, or is still being read, can be fused with further steps.
 */
export class Stage implements Feed, Flow<unknown> {
  returned: unknown;
  declare readonly async: boolean;
  declare readonly bell: Bell | undefined;
  readonly #before: Stage | undefined;
  #after: Stage | undefined;
  readonly #step: Step<unknown, unknown>;
  // Copied from the step, because steps come in many shapes and reading them for each item is slow.
  #call: Step<unknown, unknown>["call"];
  #item: Step<unknown, unknown>["item"];
  #index = 0;
  /** What the stage has to give before it takes another item. */
  #feed: Feed | undefined;
  /** The last stage up to this one that has a feed: where a read starts. */
  #start: Stage = this;
  readonly #forwards: boolean | undefined;
  #stopped = false;
  #closed = false;

  /** With a step, the stage follows `source`; without one, it is a chain's first stage. */
  constructor(source: Feed, makeStep?: StepFactory<unknown, unknown>) {
    this.async = !!(this.bell = source.bell);
    // A stage has room for one follower. Any other reads it as the source of a new chain.
    const before = (this.#before = makeStep && (#after in source && !source.#after ? source : new Stage(source)));
    if (before) before.#after = this;
    this.#setFeed(before ? undefined : source);
    const step = (this.#step = makeStep?.(this) ?? {});
    this.#call = step.call;
    this.#item = step.item;
    this.#forwards = !before || (before.#forwards && step.forwards);
    if (step.signal?.aborted) this.handleEvent();
    else step.signal?.addEventListener("abort", this);
  }

  /** Acts on the step's signal. Its reason outranks a failed clean-up, and does not wait for a slow one. */
  handleEvent(): void {
    this.close()?.catch(ignore);
    this.#setFeed(once(rethrow, this.#step.signal?.reason));
    ring(this.bell as Bell);
  }

  pull(sent?: unknown): unknown {
    reading: for (;;) {
      let stage = this.#start;
      const feed = stage.#feed as Feed;
      try {
        let item = feed.pull(this.#forwards === true ? sent : undefined);
        for (;;) {
          // The typeof test spares ordinary items three generic comparisons.
          if (typeof item === "symbol") {
            if (item === SKIP) continue reading;
            if (item === PENDING) return item;
            if (item === END) break;
          }
          if (stage === this) return item;
          stage = stage.#after as Stage;
          const call = stage.#call;
          const answer = call === undefined ? item : call(item, stage.#index++);
          const emit = stage.#item;
          if (this.async === true && call !== undefined && isThenable(answer)) item = stage.#awaitAnswer(item, answer);
          else item = emit === undefined ? answer : emit(item, answer);
        }
        if (!stage.#closed) {
          if (!stage.#before) stage.stop(feed.returned);
          if (stage.#stopped) stage.#finish(ended);
          else stage.#setFeed(undefined);
        } else if (stage === this) return END;
        else (stage.#after as Stage).#follow("end", ended, stage.returned, stage.returned);
      } catch (error) {
        if (!stage.#closed) stage.#finish(rethrow, error);
        else if (stage === this) throw error;
        else (stage.#after as Stage).#follow("error", rethrow, error);
      }
    }
  }

  stop(returned?: unknown): typeof SKIP {
    this.returned = returned;
    this.#stopped = true;
    return this.#divert(this.#feed ?? once(ended));
  }

  spread(items: Source & SourceShape): typeof SKIP {
    const bell = (items[Symbol.asyncIterator] ?? !items[Symbol.iterator]) && this.bell;
    return this.#divert(bell ? asyncCursor(items, bell) : syncCursor(items));
  }

  resolve<T>(value: T | PromiseLike<T>, then: (value: T) => unknown): unknown {
    if (!this.bell || !isThenable(value)) return then(value as T);
    return this.#divert(later(value, this.bell, then as Continuation, rethrow));
  }

  close(): Closing {
    const feed = this.#feed;
    this.#setFeed(once(ended));
    if (this.#closed) return;
    this.#closed = true;
    // A callback can close the stream while an item is on its way through it.
    this.#call = undefined;
    this.#item = () => SKIP;
    const closeBefore = (): Closing => this.#before?.close();
    let closing;
    try {
      this.#step.signal?.removeEventListener("abort", this);
      this.#step.close?.();
      closing = feed?.close?.();
    } catch (error) {
      if (!this.async) return closeBefore() ?? rethrow(error);
      closing = Promise.reject(error);
    }
    // Inner before outer, as in nested loops: the inner source may need the outer one to clean up.
    return closing ? closing.finally(closeBefore) : closeBefore();
  }

  /** A method of its own, so that `pull` allocates no closure. */
  #awaitAnswer(item: unknown, answer: PromiseLike<unknown>): unknown {
    return this.resolve(answer, (value) => (this.#item ? this.#item(item, value) : value));
  }

  /** Acts on the end or the error of the stage before. */
  #follow(hook: "end" | "error", byDefault: Continuation, outcome: unknown, returned?: unknown): void {
    this.stop(returned);
    this.#divert(once(this.#step[hook] ?? byDefault, outcome));
  }

  /** Closes, waits for the clean-up, and then ends or throws. An earlier error outranks one from closing. */
  #finish(then: Continuation, error?: unknown): void {
    const afterClosing: Continuation = () => then(error);
    const onCloseError = then === ended ? rethrow : afterClosing;
    try {
      const closing = this.close();
      this.#setFeed(closing ? later(closing, this.bell as Bell, afterClosing, onCloseError) : once(afterClosing));
    } catch (closeError) {
      this.#setFeed(once(onCloseError, closeError));
    }
  }

  #setFeed(feed: Feed | undefined): void {
    this.#feed = feed;
    this.#start = feed ? this : (this.#before as Stage).#start;
    for (let next = this.#after; next && !next.#feed; next = next.#after) next.#start = this.#start;
  }

  #divert(feed: Feed): typeof SKIP {
    if (!this.#closed) this.#setFeed(feed);
    return SKIP;
  }
}
