import { checkSignal, Timer } from "@ir/core/operator";

/** A debounced or throttled function. */
export interface PacedFunction<Args extends unknown[], R, This = unknown> {
  /**
   * Asks for a run with these arguments and this `this`. The call that runs gives the function's result or error. A call
   * that is superseded, dropped or cancelled resolves to `undefined` at that moment.
   */
  (this: This, ...args: Args): Promise<Awaited<R> | undefined>;
  /** Drops the waiting call, and starts afresh: the next call counts as the first. */
  readonly cancel: () => void;
  /** Runs the waiting call now and gives its outcome, or `undefined` if none waits. */
  readonly flush: () => Promise<Awaited<R> | undefined>;
  /** Whether a call is waiting to run. */
  readonly pending: boolean;
}

export type AnyFunction = (...args: unknown[]) => unknown;

/**
 * Says when a call is to run, or `undefined` to drop it; a time before `now` runs it on the spot. It is told since when
 * calls have been waiting (`now`, if none is), and the times of the previous call and of the last run.
 */
type Schedule = (now: number, heldSince: number, previousAt: number, ranAt: number) => number | undefined;

/** Wraps `fn` so that only the latest call runs, when `schedule` says. Timer and listener last only while one waits. */
export function paceCalls(
  caller: string,
  fn: AnyFunction,
  signal: AbortSignal | undefined,
  schedule: Schedule,
): unknown {
  if (signal !== undefined) checkSignal(caller, signal);
  let held:
    { self: unknown; args: unknown[]; outcome: Promise<unknown>; settle: (outcome?: unknown) => void } | undefined;
  let heldSince = 0;
  let previousAt = -Infinity;
  let ranAt = -Infinity;

  const release = (): typeof held => {
    const call = held;
    held = undefined;
    timer.clear();
    signal?.removeEventListener("abort", onAbort);
    return call;
  };
  const onAbort = (): void => {
    const call = release();
    call?.outcome.catch(() => undefined);
    call?.settle(Promise.reject(signal?.reason as unknown));
  };
  const flush = (): Promise<unknown> => {
    const call = release();
    if (!call) return Promise.resolve();
    ranAt = timer.now();
    call.settle(new Promise((resolve) => resolve(fn.apply(call.self, call.args))));
    return call.outcome;
  };
  const cancel = (): void => {
    release()?.settle();
    previousAt = ranAt = -Infinity;
  };
  const timer = new Timer(() => void flush());

  let settle: (outcome?: unknown) => void;
  const capture = (resolve: typeof settle): void => void (settle = resolve);
  function paced(this: unknown, ...args: unknown[]): Promise<unknown> {
    const now = timer.now();
    if (held) held.settle();
    else {
      heldSince = now;
      signal?.addEventListener("abort", onAbort);
    }
    const outcome = new Promise(capture);
    held = { self: this, args, outcome, settle };
    const dueAt = schedule(now, heldSince, previousAt, ranAt);
    previousAt = now;
    if (signal?.aborted) onAbort();
    else if (dueAt === undefined) release()?.settle();
    else if (dueAt < now) void flush();
    else timer.set(dueAt);
    return outcome;
  }
  return Object.defineProperty(Object.assign(paced, { cancel, flush }), "pending", { get: () => !!held });
}
