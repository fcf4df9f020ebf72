import { ring, type Bell, type Feed } from "./feed.js";
import { ignore } from "./kinds.js";
import { END, PENDING } from "./markers.js";
import { asStream } from "./stream.js";
import type { AsyncStream } from "./types.js";

type Settle = (outcome: unknown) => void;

async function* generator(): AsyncGenerator {}

/** The iterator at the end of an async chain. It makes the chain's only promise for each item. */
export function asyncDriver<T>(feed: Feed): AsyncStream<T> {
  const bell = feed._bell as Bell;
  // The read being served is kept here, so that the usual one read at a time allocates no closure.
  let resolve: Settle;
  let reject: Settle;
  let sent: unknown;
  let unanswered = 0;
  let latestRead: Promise<unknown>;

  const capture = (onResult: Settle, onError: Settle): void => {
    resolve = onResult;
    reject = onError;
  };

  const answer = (settle: Settle, outcome: unknown): void => {
    settle(outcome);
    unanswered--;
  };

  /** The end and errors wait for the clean-up. An earlier error outranks one from closing. */
  const finish = (settle: Settle, outcome: unknown): void => {
    feed.returned = undefined;
    Promise.resolve(feed.close?.()).then(
      () => answer(settle, outcome),
      (error: unknown) => answer(reject, settle === reject ? outcome : error),
    );
  };

  const serve = (): void => {
    bell._rung = false;
    try {
      const value = feed.pull(sent);
      if (typeof value !== "symbol" || (value !== PENDING && value !== END)) answer(resolve, { value, done: false });
      else if (value === END) finish(resolve, { value: feed.returned, done: true });
      else if (bell._rung) serve();
      else if (bell._listener) {
        // A stream further up or down the chain is being read too, and asked first.
        const listener = bell._listener;
        bell._listener = () => {
          listener();
          serve();
        };
      } else bell._listener = serve;
    } catch (error) {
      finish(reject, error);
    }
  };

  const readInTurn = (value: unknown): Promise<unknown> =>
    new Promise((onResult, onError) => {
      const start = (): void => {
        capture(onResult, onError);
        sent = value;
        serve();
      };
      latestRead.then(start, start);
    });

  const close = async (value?: unknown): Promise<IteratorResult<unknown>> => {
    const closing = feed.close?.();
    feed.returned = undefined;
    // A pending read now finds the feed closed, and ends.
    ring(bell);
    await closing;
    return { value, done: true };
  };

  return asStream(feed, generator, "asyncDispose", {
    next(value) {
      if (unanswered++) return (latestRead = readInTurn(value));
      const read = (latestRead = new Promise(capture));
      sent = value;
      serve();
      return read;
    },
    return: close,
    async throw(error) {
      await close().catch(ignore);
      throw error;
    },
  }) as AsyncStream<T>;
}
