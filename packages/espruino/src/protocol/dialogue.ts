import { IrError } from "@ir/core/operator";
import { sleep } from "@ir/time";
import { abortable } from "../flow/abortable.js";
import { drain } from "../flow/drain.js";
import type { Connection } from "../transports/transport.js";
import { fromBinary, toBinary } from "../values/bytes.js";
import { farewellLine, installLine, requestLine, resetLine } from "./agent.js";
import { corrupt, hasCode, ignore, noConsole, restarted } from "./errors.js";
import { InFlight, type Limits } from "./in-flight.js";
import { Outbox, type Job, type Message } from "./outbox.js";
import { OutputParser, type Frame } from "./output.js";
import { valueOf } from "./reply.js";

/** Longer than a round trip, also over a Bluetooth link that has slowed down to save power. */
const ROUND_TRIP_MS = 1000;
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

/** The conversation with a device over one connection. */
export class Dialogue {
  readonly #connection: Connection;
  readonly #listener: DialogueListener;
  readonly #greetingMs: number;
  readonly #outbox = new Outbox((binary) => this.#send(binary));
  readonly #inFlight = new InFlight((by) => this.#whyOvertaken(by));
  /** Requests that found no agent, while a new one is on its way. They have not run, so they can be sent again. */
  #bounced: Message[] | undefined;
  #lastId = 0;
  #interrupts = 0;
  #greeted = false;
  #ended: { error: unknown } | undefined;

  constructor(connection: Connection, listener: DialogueListener, greetingMs: number) {
    this.#connection = connection;
    this.#listener = listener;
    this.#greetingMs = greetingMs;
    // Not within the constructor, where the listener cannot know this dialogue yet.
    queueMicrotask(() => void this.#listen());
  }

  /** Installs the agent, whatever state the console is in, and gives what it reports. */
  async greet(prelude = ""): Promise<unknown> {
    // Far from the ids of requests, since an earlier host's replies may still be on their way.
    const id = 1e8 + Math.floor(Math.random() * 1e8);
    const frame = await this.#insist(id, installLine(id, prelude), this.#greetingMs);
    this.#greeted = true;
    return valueOf(frame, true);
  }

  ask(lineFor: (id: number) => string, limits: Limits, signal?: AbortSignal): Promise<Frame> {
    const id = ++this.#lastId;
    let message: Message;
    const answered = new Promise<Frame>((resolve, reject) => {
      const answer = (frame: Frame): void => (frame.kind === "!" ? this.#bounce(message) : resolve(frame));
      const sending = (): void => this.#inFlight.add({ ...limits, id, resolve: answer, reject });
      this.#enqueue((message = { line: lineFor(id), sending, sent: () => this.#inFlight.touch(id), reject }));
    });
    return abortable(answered, signal, () => {
      message.aborted = true;
      this.#inFlight.abandon(id);
    });
  }

  write(line: string): Promise<void> {
    return new Promise((sent, reject) => this.#enqueue({ line, sent, reject }));
  }

  reset(timeoutMs: number): Promise<void> {
    // A line sent behind `reset()` would run first and be wiped, so nothing is sent until this one has run.
    return this.#alone(async () => {
      await this.#askNow(resetLine, timeoutMs);
      await this.#restore();
    });
  }

  async interrupt(timeoutMs: number): Promise<void> {
    // A critical request that has not started within a round trip is itself held up by the code that is to be stopped.
    for (let waited = 0, state; (state = this.#inFlight.critical); waited += 20) {
      if (state === "sent" && waited >= ROUND_TRIP_MS) break;
      await sleep(20);
    }
    const answers = this.#alone(async () => {
      await sleep(INTERRUPT_MS);
      const id = ++this.#lastId;
      await this.#insist(id, requestLine(id, "0"), timeoutMs);
    }, true);
    this.#interrupts++;
    await Promise.all([this.#sendInterrupt(), answers]).finally(() => this.#interrupts--);
  }

  /** Fails all that waits, gives the device a moment to run `farewell` and drop the agent, and closes the link. */
  async close(error: unknown, farewell?: string): Promise<void> {
    if (farewell !== undefined) {
      this.#failAll(error);
      await drain(this.#askNow((id) => farewellLine(id, farewell), Infinity));
    }
    this.#end(error);
    await this.#connection.close();
  }

  async #listen(): Promise<void> {
    const parser = new OutputParser({
      frame: (frame) => {
        if (frame.id >= 0) this.#inFlight.answer(frame);
        else if (this.#greeted) this.#listener.stream(frame);
      },
      started: () => this.#inFlight.started(),
      progress: (id) => this.#inFlight.touch(id),
      line: (text) => {
        // In a timer's code, 0x03 enters the debugger, which says so to the probe; a second one stops the code.
        if (this.#interrupts && text.includes("In debug mode")) this.#sendInterrupt().catch(ignore);
        else this.#listener.line(text);
      },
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

  #enqueue(job: Job, ahead?: boolean): void {
    if (this.#ended) job.reject(this.#ended.error);
    else this.#outbox.add(job, ahead);
  }

  /** Runs a task while nothing else is sent. */
  #alone(task: () => Promise<void>, ahead?: boolean): Promise<void> {
    return new Promise((resolve, reject) => this.#enqueue({ run: () => task().then(resolve, reject), reject }, ahead));
  }

  #whyOvertaken({ kind }: Frame): IrError {
    if (this.#interrupts > 0) return new IrError("INTERRUPTED", "interrupt() stopped the code.");
    // A restart drops the line that was on its way in.
    if (kind === "!" || this.#bounced) return restarted();
    return corrupt("The device passed over a request: it ran out of memory, or bytes were damaged.");
  }

  #bounce(message: Message): void {
    if (!this.#bounced) this.#alone(() => this.#restore(), true).catch(ignore);
    (this.#bounced ??= []).push(message);
  }

  async #restore(): Promise<void> {
    this.#inFlight.failPromised(restarted());
    // A device that cannot take the agent back is of no more use on this connection.
    await this.greet().catch((error: unknown) => {
      throw this.#lose(error);
    });
    for (const message of this.#bounced ?? []) this.#enqueue(message, true);
    this.#bounced = undefined;
    this.#listener.restarted();
  }

  async #send(binary: string): Promise<void> {
    try {
      await this.#connection.write(fromBinary(binary));
    } catch (error) {
      throw this.#lose(error);
    }
  }

  #sendInterrupt(): Promise<void> {
    const connection = this.#connection;
    return connection.writeUrgent?.(Uint8Array.of(3)) ?? connection.write(Uint8Array.of(3));
  }

  #expect(id: number, timeoutMs: number): Promise<Frame> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended.error;
      this.#inFlight.add({ id, timeoutMs, resolve, reject });
    });
  }

  /** Asks past the outbox. */
  #askNow(lineFor: (id: number) => string, timeoutMs: number): Promise<Frame> {
    const id = ++this.#lastId;
    const answered = this.#expect(id, timeoutMs);
    this.#send(lineFor(id)).then(() => this.#inFlight.touch(id), ignore);
    return answered;
  }

  /** Sends a line that may safely run twice, again and again until it is answered. */
  async #insist(id: number, line: string, timeoutMs: number): Promise<Frame> {
    const over = new AbortController();
    const answer = async (): Promise<Frame> => {
      const frame = await this.#expect(id, Infinity);
      return frame.kind === "d" || frame.kind === "c" ? answer() : frame;
    };
    const repeat = async (): Promise<never> => {
      for (let waited = 0, ms = ROUND_TRIP_MS; waited === 0 || waited < timeoutMs; waited += ms, ms *= 2) {
        await this.#send(line);
        await sleep(Math.min(ms, timeoutMs - waited), over.signal);
      }
      this.#inFlight.drop(id);
      throw noConsole(timeoutMs);
    };
    return Promise.race([answer(), repeat()]).finally(() => over.abort());
  }

  /** Ends the dialogue, and gives the error that it has ended with. */
  #lose(cause: unknown): unknown {
    const message = "The link to the device was lost. Connect again.";
    this.#end(hasCode(cause, "DISCONNECTED") ? cause : new IrError("DISCONNECTED", message, { cause }));
    void this.#connection.close();
    return this.#ended?.error;
  }

  #end(error: unknown): void {
    if (this.#ended) return;
    this.#ended = { error };
    this.#failAll(error);
    this.#listener.ended(error);
  }

  #failAll(error: unknown): void {
    this.#inFlight.failAll(error);
    for (const message of this.#bounced?.splice(0) ?? []) message.reject(error);
    this.#outbox.failAll(error);
  }
}
