import { iteratorBase } from "./iterator-base.js";
import { END } from "./markers.js";
import type { Stage } from "./stage.js";

const Base = /* @__PURE__ */ iteratorBase(function* () {}, "dispose");

/** The iterator at the end of a sync chain. */
export class SyncDriver extends Base {
  readonly #stage: Stage;

  constructor(stage: Stage) {
    super();
    this.#stage = stage;
  }

  /** The stage behind one of our own streams, unless a step is fused with it already. */
  static stageOf(source: object): Stage | undefined {
    return #stage in source && !source.#stage.after ? source.#stage : undefined;
  }

  next(sent?: unknown): IteratorResult<unknown, unknown> {
    const stage = this.#stage;
    let value = stage.pull(sent);
    const done = typeof value === "symbol" && value === END;
    if (done) {
      value = stage.returned;
      stage.returned = undefined;
    }
    // With one object literal, the engine can leave out the allocation in a for…of loop.
    return { value, done };
  }

  return(value?: unknown): IteratorResult<unknown, unknown> {
    this.#stage.returned = undefined;
    void this.#stage.close();
    return { value, done: true };
  }

  throw(error: unknown): never {
    try {
      this.return();
    } catch {
      // The error that was thrown in came first.
    }
    throw error;
  }
}
