import { Fifo, IrError } from "@ir/core/operator";
import { sleep } from "@ir/time";
import { abortable } from "../flow/abortable.js";
import type { Connection } from "../transports/transport.js";
import { fromBinary, toBinary } from "../values/bytes.js";
import { farewellLine, installLine, requestLine, resetLine } from "./agent.js";
import { corrupt, hasCode, ignore, restarted } from "./errors.js";
import { InFlight, type Request } from "./in-flight.js";
import { OutputParser, type Frame } from "./output.js";
import { valueOf } from "./reply.js";

/** Small requests share packets, up to this many bytes; what is not yet in a batch can still be aborted. */
const BATCH_BYTES = 512;
/** How long the first try at a console that may not be listening waits. */
const RETRY_MS = 1000;
/** 0x03 acts out of order and can destroy what is sent right behind it. */
const INTERRUPT_MS = 250;

export interface DialogueListener {
  line(text: string): void;
  /** A frame for a stream; streams have negative ids. */
  stream(frame: Frame): void;
  /** The device has lost its RAM, and has the agent again. */
  restarted(): void;
  ended(error: unknown): void;
}

export interface AskOptions {
  timeoutMs: number;
  signal?: AbortSignal | undefined;
  critical?: boolean | undefined;
}

/** A request, bytes that get no answer, or a task that has the link to itself. */
type Job = { aborted?: boolean; reject(error: unknown): void } & (
  Request | { line: string; written(): void } | { run(): Promise<void> }
);

/** The conversation with a device over one connection: what is sent, in which order, and what answers it. */
export class Dialogue {
  readonly #connection: Connection;
  readonly #listener: DialogueListener;
  readonly #greetingMs: number;
  readonly #inFlight = new InFlight(() =>
    this.#interrupts > 0
      ? new IrError("INTERRUPTED", "The code was stopped or discarded by interrupt().")
      : corrupt("The device passed over a request: it or its reply was damaged, or the code was stopped."),
  );
  /** These go ahead of `#jobs`. */
  readonly #repairs = new Fifo<Job>();
  readonly #jobs = new Fifo<Job>();
  /** Requests that found no agent, while a new one is on its way. They have not run, so they can be sent again. */
  #bounced: Job[] | undefined;
  #lastId = 0;
  #interrupts = 0;
  #pumping = false;
  #greeted = false;
  #ended: { error: unknown } | undefined;

  constructor(connection: Connection, listener: DialogueListener, greetingMs: number) {
    this.#connection = connection;
    this.#listener = listener;
    this.#greetingMs = greetingMs;
    void this.#listen();
  }

  /** Installs the agent, whatever state the console is in, and gives what it reports. */
  async greet(prelude = ""): Promise<unknown> {
    // Far from the ids of requests, since an earlier host's replies may still be on their way.
    const id = 1e8 + Math.floor(Math.random() * 1e8);
    const frame = await this.#insist(id, installLine(id, prelude), this.#greetingMs);
    this.#greeted = true;
    return valueOf(frame, true);
  }

  ask(lineFor: (id: number) => string, { timeoutMs, signal, critical }: AskOptions): Promise<Frame> {
    const id = ++this.#lastId;
    return this.#enqueue(
      (resolve, reject) => ({ id, line: lineFor(id), timeoutMs, critical, resolve, reject }),
      signal,
      () => this.#inFlight.abandon(id),
    );
  }

  write(line: string, signal?: AbortSignal): Promise<void> {
    return this.#enqueue((written, reject) => ({ line, written, reject }), signal);
  }

  reset(timeoutMs: number): Promise<void> {
    const reset = async (): Promise<void> => {
      // A line sent behind `reset()` would run first and be wiped, so nothing is sent until this one has run.
      const id = ++this.#lastId;
      await this.#askNow(id, resetLine(id), timeoutMs);
      await this.#restore();
    };
    return this.#enqueue((resolve, reject) => ({ run: () => reset().then(resolve, reject), reject }));
  }

  async interrupt(timeoutMs: number): Promise<void> {
    while (this.#inFlight.first?.critical) await sleep(20);
    if (this.#ended) throw this.#ended.error;
    this.#interrupts++;
    const settled = new Promise<unknown>((resolve, reject) => {
      const settle = async (): Promise<unknown> => {
        await sleep(INTERRUPT_MS);
        const id = ++this.#lastId;
        return this.#insist(id, requestLine(id, "0"), timeoutMs);
      };
      this.#repairs.push({ run: () => settle().then(resolve, reject), reject });
    });
    const connection = this.#connection;
    const sent = connection.writeUrgent?.(Uint8Array.of(3)) ?? connection.write(Uint8Array.of(3));
    void this.#pump();
    await Promise.all([sent, settled]).finally(() => this.#interrupts--);
  }

  /** Fails all that waits, gives the device a moment to run `farewell`, and closes the connection. */
  async close(error: unknown, farewell?: { code: string; ms: number }): Promise<void> {
    if (farewell && !this.#ended) {
      this.#failAll(error);
      const id = ++this.#lastId;
      const answered = this.#askNow(id, farewellLine(id, farewell.code), Infinity);
      const waiting = new AbortController();
      await Promise.race([answered, sleep(farewell.ms, waiting.signal)]).catch(ignore);
      waiting.abort();
    }
    this.#end(error);
    await this.#connection.close();
  }

  async #listen(): Promise<void> {
    const parser = new OutputParser({
      frame: (frame) => this.#onFrame(frame),
      progress: (id) => this.#inFlight.touch(id),
      line: (text) => this.#listener.line(text),
    });
    let cause: unknown;
    try {
      for await (const bytes of this.#connection.incoming) parser.push(toBinary(bytes));
    } catch (error) {
      cause = error;
    }
    parser.end();
    this.#lose(cause);
  }

  #onFrame(frame: Frame): void {
    if (frame.id < 0) {
      if (this.#greeted) this.#listener.stream(frame);
    } else this.#inFlight.answer(frame)?.resolve(frame);
  }

  #enqueue<T>(
    makeJob: (resolve: (value: T) => void, reject: (error: unknown) => void) => Job,
    signal?: AbortSignal,
    onAbort?: () => void,
  ): Promise<T> {
    let job: Job | undefined;
    const done = new Promise<T>((resolve, reject) => {
      if (this.#ended) throw this.#ended.error;
      this.#jobs.push((job = makeJob(resolve, reject)));
      // A microtask later, so that the calls of one tick share a batch.
      queueMicrotask(() => void this.#pump());
    });
    return abortable(done, signal, () => {
      if (job) job.aborted = true;
      onAbort?.();
    });
  }

  async #pump(): Promise<void> {
    if (this.#pumping) return;
    this.#pumping = true;
    for (let queue; (queue = this.#repairs.size ? this.#repairs : this.#jobs).size;) {
      const first = queue.peek();
      if ("run" in first) {
        queue.shift();
        await first.run();
      } else await this.#sendBatch(queue);
    }
    this.#pumping = false;
  }

  async #sendBatch(queue: Fifo<Job>): Promise<void> {
    const batch: Exclude<Job, { run: unknown }>[] = [];
    let text = "";
    for (let job; queue.size && text.length < BATCH_BYTES && "line" in (job = queue.peek()); queue.shift()) {
      if (job.aborted) continue;
      if ("id" in job) this.#expect(job);
      batch.push(job);
      text += job.line;
    }
    const sent = await this.#send(text);
    for (const job of batch) {
      if ("id" in job) this.#inFlight.touch(job.id);
      else if (sent) job.written();
      else job.reject(this.#ended?.error);
    }
  }

  #expect(request: Request & Job): void {
    const resolve = (frame: Frame): void => {
      if (frame.kind !== "!") request.resolve(frame);
      else if (this.#bounced) this.#bounced.push(request);
      else {
        this.#bounced = [request];
        // A device that cannot take the agent back is of no more use on this connection.
        this.#repairs.push({ run: () => this.#restore().catch(ignore), reject: ignore });
        void this.#pump();
      }
    };
    this.#inFlight.add({ ...request, resolve });
  }

  async #restore(): Promise<void> {
    this.#inFlight.failPromised(restarted());
    try {
      await this.greet();
    } catch (error) {
      this.#lose(error);
      throw error;
    }
    for (const job of this.#bounced ?? []) this.#repairs.push(job);
    this.#bounced = undefined;
    this.#listener.restarted();
  }

  async #send(text: string): Promise<boolean> {
    try {
      if (text) await this.#connection.write(fromBinary(text));
      return true;
    } catch (error) {
      this.#lose(error);
      return false;
    }
  }

  /** For a task that has the link to itself. */
  #askNow(id: number, line: string, timeoutMs: number): Promise<Frame> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended.error;
      this.#inFlight.add({ id, line, timeoutMs, resolve, reject });
      void this.#send(line).then(() => this.#inFlight.touch(id));
    });
  }

  /** Sends a line that may safely run twice, again and again until it is answered. */
  async #insist(id: number, line: string, timeoutMs: number): Promise<Frame> {
    const answered = new AbortController();
    const repeat = async (): Promise<void> => {
      for (let waited = 0, ms = RETRY_MS; waited < timeoutMs; waited += ms, ms *= 2) {
        if (waited > 0) await this.#send(line);
        await sleep(Math.min(ms, timeoutMs - waited), answered.signal);
      }
    };
    const expect = (): Promise<Frame> =>
      new Promise<Frame>((resolve, reject) => {
        if (this.#ended) throw this.#ended.error;
        this.#inFlight.add({ id, line, timeoutMs: Infinity, resolve, reject });
      }).then((frame) => (frame.kind === "d" || frame.kind === "c" ? expect() : frame));
    const giveUp = (): never => {
      this.#inFlight.drop(id);
      const causes = "The device may be stuck in a loop, have its console on another port or behind a password";
      throw new IrError(
        "TIMEOUT",
        `No Espruino console answered in ${timeoutMs} ms. ${causes}, or be older than 2v10.`,
      );
    };
    try {
      return await Promise.race([expect(), this.#send(line).then(repeat).then(giveUp)]);
    } finally {
      answered.abort();
    }
  }

  #lose(cause: unknown): void {
    const message = "The link to the device was lost. A request that was in flight may or may not have run.";
    this.#end(hasCode(cause, "DISCONNECTED") ? cause : new IrError("DISCONNECTED", message, { cause }));
    void this.#connection.close();
  }

  #end(error: unknown): void {
    if (this.#ended) return;
    this.#ended = { error };
    this.#failAll(error);
    this.#listener.ended(error);
  }

  #failAll(error: unknown): void {
    this.#inFlight.failAll(error);
    for (const job of this.#bounced?.splice(0) ?? []) job.reject(error);
    for (const queue of [this.#repairs, this.#jobs]) while (queue.size) queue.shift().reject(error);
  }
}
