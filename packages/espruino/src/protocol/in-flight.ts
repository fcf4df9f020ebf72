import { IrError, Timer } from "@ir/core/operator";
import type { Frame } from "./output.js";

/** A line that the device answers with a frame. */
export interface Request {
  id: number;
  line: string;
  timeoutMs: number;
  /** Stopping it halfway would lose data, so `interrupt()` lets it finish. */
  critical?: boolean | undefined;
  resolve(frame: Frame): void;
  reject(error: unknown): void;
}

interface Entry {
  request: Request;
  timer: Timer;
  /** When its last byte was sent, or the last byte of its reply so far arrived. */
  since?: number;
}

/**
 * The requests that were sent and have no answer yet. A device runs lines in order, so a request's time starts when
 * those ahead of it are done, and one that is overtaken by a later one's reply will never be answered.
 */
export class InFlight {
  readonly #inLine = new Map<number, Entry>();
  /** Those that have run and wait for a promise. */
  readonly #promised = new Map<number, Entry>();
  readonly #overtaken: () => IrError;
  #lastAnswerAt = 0;

  constructor(overtaken: () => IrError) {
    this.#overtaken = overtaken;
  }

  /** The one that the device is running, or will run next. */
  get first(): Request | undefined {
    return this.#inLine.values().next().value?.request;
  }

  add(request: Request): void {
    const timer = new Timer(() => {
      const advice = "Raise timeoutMs, or call interrupt() if the device is stuck in a loop.";
      this.#take(request.id)?.reject(new IrError("TIMEOUT", `No reply within ${request.timeoutMs} ms. ${advice}`));
      this.#startFirst();
    });
    this.#inLine.set(request.id, { request, timer });
  }

  /** Starts a request's time, or starts it again. */
  touch(id: number): void {
    const promised = this.#promised.get(id);
    promised?.timer.set(promised.timer.now() + promised.request.timeoutMs);
    const entry = this.#inLine.get(id);
    if (entry) entry.since = entry.timer.now();
    // Whatever waits behind a long reply is queueing.
    else this.#lastAnswerAt = this.#inLine.values().next().value?.timer.now() ?? 0;
    this.#startFirst();
  }

  /** Takes the request that a frame answers; a promise's notice answers none. */
  answer({ id, kind }: Frame): Request | undefined {
    const entry = this.#inLine.get(id);
    // The id in a damaged frame or a damaged request may be another's, which then overtakes nothing.
    if (entry && kind !== "d" && kind !== "c") {
      for (const earlier of this.#inLine.keys()) {
        if (earlier === id) break;
        this.#take(earlier)?.reject(this.#overtaken());
      }
    }
    if (entry && kind === "p") {
      entry.since ??= entry.timer.now();
      this.#start(entry);
      this.#inLine.delete(id);
      this.#promised.set(id, entry);
    }
    const request = kind === "p" ? undefined : this.#take(id);
    // Also a reply that comes too late shows that the device has moved on to the next line.
    if (entry || !request) this.#lastAnswerAt = this.#inLine.values().next().value?.timer.now() ?? 0;
    this.#startFirst();
    return request;
  }

  /** Stops waiting for a promise. A request that is still in line keeps its place, since the device will run it. */
  abandon(id: number): void {
    if (this.#promised.has(id)) this.#take(id);
  }

  drop(id: number): void {
    this.#take(id);
    this.#startFirst();
  }

  failPromised(error: unknown): void {
    for (const id of this.#promised.keys()) this.#take(id)?.reject(error);
  }

  failAll(error: unknown): void {
    this.failPromised(error);
    for (const id of this.#inLine.keys()) this.#take(id)?.reject(error);
  }

  #take(id: number): Request | undefined {
    const entry = this.#inLine.get(id) ?? this.#promised.get(id);
    entry?.timer.clear();
    this.#inLine.delete(id);
    this.#promised.delete(id);
    return entry?.request;
  }

  #startFirst(): void {
    const entry = this.#inLine.values().next().value;
    if (entry) this.#start(entry);
  }

  #start({ request, timer, since }: Entry): void {
    if (since !== undefined) timer.set(Math.max(since, this.#lastAnswerAt) + request.timeoutMs);
  }
}
