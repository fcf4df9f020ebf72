import { END, PENDING } from "./markers.js";

/** What closing gives: a promise when there is clean-up to wait for. */
export type Closing = Promise<unknown> | undefined;

/** The kernel's own iterator: it has no result objects and no promises. */
export interface Feed {
  /** Gives an item or a marker, or throws. `sent` is the argument of `next()`. */
  pull: (sent?: unknown) => unknown;
  /** The return value, once `pull` has given `END`. */
  returned?: unknown;
  /** Does nothing the second time. */
  close?(): Closing;
  /** Rings when an async feed that gave `PENDING` is worth pulling again. */
  _bell?: Bell;
}

/** Shared by all parts of an async chain. */
export interface Bell {
  /** Called at the next ring only. */
  _listener?: () => void;
  /** Whether it has rung since a driver last cleared this. */
  _rung?: boolean;
}

export function ring(bell: Bell): void {
  const listener = bell._listener;
  bell._rung = true;
  bell._listener = undefined;
  listener?.();
}

export type Continuation = (outcome?: unknown) => unknown;

export const ended = (): typeof END => END;

/** A feed of what `then(outcome)` gives. */
export function once(then: Continuation, outcome?: unknown): Feed {
  return {
    pull() {
      const run = then;
      then = ended;
      return run(outcome);
    },
  };
}

/** A feed that is pending until the promise settles, and then gives what its continuation does. */
export function later(promise: unknown, bell: Bell, onValue: Continuation, onError: Continuation): Feed {
  let settled: Feed | undefined;
  const settle = (then: Continuation) => (outcome: unknown) => {
    settled = once(then, outcome);
    ring(bell);
  };
  Promise.resolve(promise).then(settle(onValue), settle(onError));
  return { pull: () => (settled ? settled.pull() : PENDING) };
}
