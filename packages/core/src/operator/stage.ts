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
 *
 * Names with a leading underscore never leave the kernel, and the build shortens them.
 */
export class Stage implements Feed, Flow<unknown> {
  returned: unknown;
  declare readonly async: boolean;
  declare readonly _bell: Bell | undefined;
  private readonly _before: Stage | undefined;
  _after: Stage | undefined;
  private readonly _step: Step<unknown, unknown>;
  // Copied from the step, because steps come in many shapes and reading them for each item is slow.
  _call: Step<unknown, unknown>["call"];
  _item: Step<unknown, unknown>["item"];
  _filters: boolean | undefined;
  _index = 0;
  /** What the stage has to give before it takes another item. */
  _feed: Feed | undefined;
  /** The last stage up to this one that has a feed: where a read starts. */
  _start: Stage = this;
  private readonly _forwards: boolean | undefined;
  private _stopped = false;
  private _closed = false;

  /** With a step, the stage follows `source`; without one, it is a chain's first stage. */
  constructor(source: Feed, makeStep?: StepFactory<unknown, unknown>) {
    this.async = !!(this._bell = source._bell);
    // A stage has room for one follower. Any other reads it as the source of a new chain.
    const before = (this._before =
      makeStep && (source instanceof Stage && !source._after ? source : new Stage(source)));
    if (before) before._after = this;
    this._setFeed(before ? undefined : source);
    const step = (this._step = makeStep?.(this) ?? {});
    this._call = step.call;
    this._item = step.item;
    this._filters = step.filters;
    this._forwards = !before || (before._forwards && step.forwards);
    if (step.signal?.aborted) this.handleEvent();
    else step.signal?.addEventListener("abort", this);
  }

  /** Acts on the step's signal. Its reason outranks a failed clean-up, and does not wait for a slow one. */
  handleEvent(): void {
    this.close()?.catch(ignore);
    this._setFeed(once(rethrow, this._step.signal?.reason));
    ring(this._bell as Bell);
  }

  pull(sent?: unknown): unknown {
    reading: for (;;) {
      let stage = this._start;
      const feed = stage._feed as Feed;
      try {
        let item = feed.pull(this._forwards === true ? sent : undefined);
        for (;;) {
          // The typeof test spares ordinary items three generic comparisons.
          if (typeof item === "symbol") {
            if (item === SKIP) continue reading;
            if (item === PENDING) return item;
            if (item === END) break;
          }
          if (stage === this) return item;
          stage = stage._after as Stage;
          const call = stage._call;
          const answer = call === undefined ? item : call(item, stage._index++);
          const emit = stage._item;
          if (this.async === true && call !== undefined && isThenable(answer)) item = stage._awaitAnswer(item, answer);
          else item = emit === undefined ? answer : emit(item, answer);
        }
        if (!stage._closed) {
          if (!stage._before) stage.stop(feed.returned);
          if (stage._stopped) stage._finish(ended);
          else stage._setFeed(undefined);
        } else if (stage === this) return END;
        else (stage._after as Stage)._follow("end", ended, stage.returned, stage.returned);
      } catch (error) {
        if (!stage._closed) stage._finish(rethrow, error);
        else if (stage === this) throw error;
        else (stage._after as Stage)._follow("error", rethrow, error);
      }
    }
  }

  stop(returned?: unknown): typeof SKIP {
    this.returned = returned;
    this._stopped = true;
    return this._divert(this._feed ?? once(ended));
  }

  spread(items: Source & SourceShape): typeof SKIP {
    const bell = (items[Symbol.asyncIterator] ?? !items[Symbol.iterator]) && this._bell;
    return this._divert(bell ? asyncCursor(items, bell) : syncCursor(items));
  }

  resolve<T>(value: T | PromiseLike<T>, then: (value: T) => unknown): unknown {
    if (!this._bell || !isThenable(value)) return then(value as T);
    return this._divert(later(value, this._bell, then as Continuation, rethrow));
  }

  close(): Closing {
    const feed = this._feed;
    this._setFeed(once(ended));
    if (this._closed) return;
    this._closed = true;
    // A callback can close the stream while an item is on its way through it.
    this._call = this._filters = undefined;
    this._item = () => SKIP;
    const closeBefore = (): Closing => this._before?.close();
    let closing;
    try {
      this._step.signal?.removeEventListener("abort", this);
      this._step.close?.();
      closing = feed?.close?.();
    } catch (error) {
      if (!this.async) return closeBefore() ?? rethrow(error);
      closing = Promise.reject(error);
    }
    // Inner before outer, as in nested loops: the inner source may need the outer one to clean up.
    return closing ? closing.finally(closeBefore) : closeBefore();
  }

  /** A method of its own, so that `pull` allocates no closure. */
  private _awaitAnswer(item: unknown, answer: PromiseLike<unknown>): unknown {
    return this.resolve(answer, (value) => (this._item ? this._item(item, value) : value));
  }

  /** Acts on the end or the error of the stage before. */
  private _follow(hook: "end" | "error", byDefault: Continuation, outcome: unknown, returned?: unknown): void {
    this.stop(returned);
    this._divert(once(this._step[hook] ?? byDefault, outcome));
  }

  /** Closes, waits for the clean-up, and then ends or throws. An earlier error outranks one from closing. */
  _finish(then: Continuation, error?: unknown): void {
    const afterClosing: Continuation = () => then(error);
    const onCloseError = then === ended ? rethrow : afterClosing;
    try {
      const closing = this.close();
      this._setFeed(closing ? later(closing, this._bell as Bell, afterClosing, onCloseError) : once(afterClosing));
    } catch (closeError) {
      this._setFeed(once(onCloseError, closeError));
    }
  }

  private _setFeed(feed: Feed | undefined): void {
    this._feed = feed;
    this._start = feed ? this : (this._before as Stage)._start;
    for (let next = this._after; next && !next._feed; next = next._after) next._start = this._start;
  }

  private _divert(feed: Feed): typeof SKIP {
    if (!this._closed) this._setFeed(feed);
    return SKIP;
  }
}
