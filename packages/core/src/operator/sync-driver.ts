import { END } from "./markers.js";
import type { Stage } from "./stage.js";
import { asStream } from "./stream.js";
import type { Stream } from "./types.js";

function* generator(): Generator {}

/** The iterator at the end of a sync chain. */
export function syncDriver<T>(stage: Stage): Stream<T> {
  const close = (value?: unknown): IteratorResult<unknown> => {
    stage.returned = undefined;
    void stage.close();
    return { value, done: true };
  };
  return asStream(stage, generator, "dispose", {
    next(sent) {
      let value = stage.pull(sent);
      const done = typeof value === "symbol" && value === END;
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
