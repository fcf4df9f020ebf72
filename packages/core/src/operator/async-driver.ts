import type { Bell, Feed } from "./feed.js";
import { ignore } from "./kinds.js";
import { END, PENDING } from "./markers.js";
import { asStream } from "./stream.js";
import type { AsyncStream } from "./types.js";

type Settle = (outcome: unknown) => void;

async function* generator(): AsyncGenerator {}

/** The iterator at the end of an async chain. It makes the chain's only promise for each item. */
export function asyncDriver<T>(feed: Feed, bell: Bell): AsyncStream<T> {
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
    unanswered--;
    settle(outcome);
  };

  /** The end and errors wait for the clean-up. An earlier error outranks one from closing. */
  const finish = (settle: Settle, outcome: unknown): void => {
    feed.returned = undefined;
    Promise.resolve(feed.close?.()).then(
      () => answer(settle, outcome),
      (error: unknown) => answer(reject, settle === reject ? outcome : error),
    );
  };

  const listen = (earlier: Bell["listener"]): void => {
    bell.listener = () => {
      earlier?.();
      serve();
    };
  };

  const serve = (): void => {
    const { rings } = bell;
    try {
      const value = feed.pull(sent);
      if (typeof value !== "symbol" || (value !== PENDING && value !== END)) answer(resolve, { value, done: false });
      else if (value === END) finish(resolve, { value: feed.returned, done: true });
      else if (rings !== bell.rings) serve();
      else if (bell.listener === undefined) bell.listener = serve;
      else listen(bell.listener);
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
    bell.ring();
    await closing;
    return { value, done: true };
  };

  return asStream(feed, generator, "asyncDispose", {
    next(value) {
      if (unanswered++ !== 0) return (latestRead = readInTurn(value));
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
