import { Timer } from "@ir/core/operator";
import type { AsyncStream } from "@ir/core/operator";
import { feed, type Sink } from "../flow/feed.js";
import { hasCode, ignore } from "../protocol/errors.js";
import type { Frame } from "../protocol/output.js";
import { valueOf } from "../protocol/reply.js";
import { checkStrings, type PollOptions } from "./options.js";
import type { Session } from "./session.js";

/** `load()` wipes a device's listeners without a word, so after this much silence the agent is looked for. */
const QUIET_MS = 2000;

interface LiveStream {
  sink: Sink<unknown>;
  decode: boolean;
  /** Sets the stream up on the device, unless it is there. */
  code: string;
}

/** The streams that a device should be sending, and their return after a reconnect or a restart. */
export class LiveStreams {
  readonly sinks = new Set<Sink<unknown>>();
  readonly #session: Session;
  readonly #live = new Map<number, LiveStream>();
  readonly #quiet = new Timer(() => void this.#lookForAgent());
  #lastId = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** `setUp` gives the code that stores `{ off, stop, key }` at `slot` and sends frames with `id`. */
  open<T>(
    caller: string,
    options: PollOptions | undefined,
    setUp: (id: number, slot: string) => string,
  ): AsyncStream<T> {
    const decode = checkStrings(caller, options);
    return feed<T>(caller, options, "read", (sink) => {
      const id = --this.#lastId;
      const key = `"s${-id}"`;
      const slot = `$ir.l[${key}]`;
      const stream = { sink: sink as Sink<unknown>, decode, code: `if(!${slot})${setUp(id, slot)};0` };
      const leave = this.#session.join(this.sinks, stream.sink);
      this.#live.set(id, stream);
      if (this.#session.state === "connected") this.#start(stream);
      return async () => {
        leave();
        this.#live.delete(id);
        this.#watch();
        // Without a link there is nothing to do: the next connect stops the streams that it finds.
        if (this.#session.state !== "connected") return;
        await this.#session.call(`$ir.q(${key})`).catch((error: unknown) => {
          if (!hasCode(error, "DISCONNECTED")) throw error;
        });
      };
    });
  }

  deliver(frame: Frame): void {
    const stream = this.#live.get(frame.id);
    this.#watch();
    try {
      stream?.sink.send(valueOf(frame, stream.decode));
    } catch (error) {
      stream?.sink.fail(error);
    }
  }

  resume(): void {
    for (const stream of this.#live.values()) this.#start(stream);
  }

  #start({ code, sink }: LiveStream): void {
    this.#watch();
    this.#session.call(code).catch((error: unknown) => {
      // A lost link is the session's to report, or to mend.
      if (!hasCode(error, "DISCONNECTED")) sink.fail(error);
    });
  }

  #watch(): void {
    if (this.#live.size) this.#quiet.set(this.#quiet.now() + QUIET_MS);
    else this.#quiet.clear();
  }

  async #lookForAgent(): Promise<void> {
    if (this.#session.state === "connected" && !this.#session.halfTyped) await this.#session.call("0").catch(ignore);
    this.#watch();
  }
}
