import { Fifo } from "./fifo.js";
import { iteratorBase } from "./iterator-base.js";
import { ignore } from "./kinds.js";
import { END, isItem } from "./markers.js";
import type { Stage } from "./stage.js";

type Result = IteratorResult<unknown, unknown>;
type Read = [resolve: (result: Result) => void, reject: (error: unknown) => void, sent: unknown];

const Base = /* @__PURE__ */ iteratorBase(async function* () {}, "asyncDispose");

/** The iterator at the end of an async chain. It makes the chain's only promise for each item. */
export class AsyncDriver extends Base {
  readonly #stage: Stage;
  // The read being served is kept in fields, so that the usual one read at a time allocates nothing more.
  #resolve: Read[0] | undefined;
  #reject: Read[1] = ignore;
  #sent: unknown;
  readonly #laterReads = new Fifo<Read>();
  #serving = false;
  #listening = false;

  constructor(stage: Stage) {
    super();
    this.#stage = stage;
  }

  /** The stage behind one of our own streams, unless a step is fused with it already. */
  static stageOf(source: object): Stage | undefined {
    return #stage in source && !source.#stage.after ? source.#stage : undefined;
  }

  next(sent?: unknown): Promise<Result> {
    if (this.#resolve) return this.#readLater(sent);
    const result = new Promise(this.#capture);
    this.#sent = sent;
    this.#serve();
    return result;
  }

  async return(value?: unknown): Promise<Result> {
    this.#stage.returned = undefined;
    const closing = this.#stage.close();
    // Pending reads now find the stage closed, and end.
    this.#stage.bell?.ring();
    await closing;
    return { value: await value, done: true };
  }

  async throw(error: unknown): Promise<never> {
    await this.return().catch(ignore);
    throw error;
  }

  #readLater(sent: unknown): Promise<Result> {
    return new Promise((resolve, reject) => this.#laterReads.push([resolve, reject, sent]));
  }

  readonly #capture = (resolve: Read[0], reject: Read[1]): void => {
    this.#resolve = resolve;
    this.#reject = reject;
  };

  readonly #onRing = (): void => {
    this.#listening = false;
    if (!this.#serving) this.#serve();
  };

  #serve(): void {
    const stage = this.#stage;
    this.#serving = true;
    while (this.#resolve) {
      // Listening starts before the poll, because a callback can ring during it.
      if (!this.#listening) stage.bell?.once(this.#onRing);
      this.#listening = true;
      try {
        const value = stage.pull(this.#sent);
        if (isItem(value)) this.#resolve({ value, done: false });
        else if (value === END) {
          this.#resolve({ value: stage.returned, done: true });
          stage.returned = undefined;
        } else if (this.#listening) break;
        else continue;
      } catch (error) {
        this.#reject(error);
      }
      if (this.#laterReads.size) [this.#resolve, this.#reject, this.#sent] = this.#laterReads.shift();
      else this.#resolve = undefined;
    }
    this.#serving = false;
  }
}
