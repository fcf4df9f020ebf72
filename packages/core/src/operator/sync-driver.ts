import { END, SKIP } from "./markers.js";
import type { Stage } from "./stage.js";
import { asStream } from "./stream.js";
import { SyncFeed } from "./sync-feed.js";
import { runSync } from "./sync-loop.js";
import type { Stream } from "./types.js";

function* generator(): Generator {}

/** The iterator at the end of a sync chain. */
export function syncDriver<T>(stage: Stage): Stream<T> {
  const first = stage._start;
  const source = first !== stage && first._feed instanceof SyncFeed ? first._feed : undefined;
  const close = (value?: unknown): IteratorResult<unknown> => {
    stage.returned = undefined;
    void stage.close();
    return { value, done: true };
  };
  return asStream(stage, generator, "dispose", {
    next(sent) {
      let value = source !== undefined && sent === undefined ? runSync(stage, first, source) : SKIP;
      let done = false;
      if (typeof value === "symbol") {
        if (value === SKIP) value = stage.pull(sent);
        done = typeof value === "symbol" && value === END;
      }
      if (done) {
        value = stage.returned;
        stage.returned = undefined;
      }
      // With one object literal, the engine can leave out the allocation in a for…of loop.
      return { value, done };
    },
    return: close,
    throw(error) {
      try {
        close();
      } catch {
        // The error that was thrown in came first.
      }
      throw error;
    },
  }) as Stream<T>;
}
