import { END, PENDING } from "./markers.js";

/** What closing gives: a promise when there is clean-up to wait for. */
export type Closing = Promise<unknown> | undefined;

/** The kernel's own iterator: it has no result objects and no promises. */
export interface Feed {
  /** Gives an item or a marker, or throws. `sent` is the argument of `next()`. */
  pull(sent?: unknown): unknown;
  /** The return value, once `pull` has given `END`. */
  returned?: unknown;
  /** Does nothing the second time. */
  close?(): Closing;
  /** Rings when an async feed that gave `PENDING` is worth pulling again. */
  bell?: Bell;
}

/** All parts of an async chain share one bell. */
export interface Bell {
  rings: number;
  /** Called at the next ring only. */
  listener: (() => void) | undefined;
  readonly ring: () => void;
}

export function createBell(): Bell {
  const bell: Bell = {
    rings: 0,
    listener: undefined,
    ring() {
      const { listener } = bell;
      bell.rings++;
      bell.listener = undefined;
      listener?.();
    },
  };
  return bell;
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
export function later(promise: unknown, bell: Bell | undefined, onValue: Continuation, onError: Continuation): Feed {
  let settled: Feed | undefined;
  const settle = (then: Continuation) => (outcome: unknown) => {
    settled = once(then, outcome);
    bell?.ring();
  };
  Promise.resolve(promise).then(settle(onValue), settle(onError));
  return { pull: () => (settled ? settled.pull() : PENDING) };
}
