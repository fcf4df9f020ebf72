import { IrError } from "@ir/core/operator";
import { sleep } from "@ir/time";
import { abortable } from "../flow/abortable.js";
import type { Sink } from "../flow/feed.js";
import { requestLine } from "../protocol/agent.js";
import { Dialogue } from "../protocol/dialogue.js";
import { closed, hasCode } from "../protocol/errors.js";
import type { Frame } from "../protocol/output.js";
import { valueOf } from "../protocol/reply.js";
import { eraseStaging } from "../storage/device-code.js";
import type { Transport } from "../transports/transport.js";
import { LiveStreams } from "./live-streams.js";
import type { ReconnectOptions, RequestOptions, Settings } from "./options.js";

/** `"disconnected"` (the link is lost for good) and `"closed"` (by `close()`) are final. */
export type DeviceState = "connected" | "reconnecting" | "disconnected" | "closed";

/** What a device reports about itself. */
export interface DeviceInfo {
  /** Such as `"PUCKJS"` or `"BANGLEJS2"`. */
  readonly board: string;
  /** The firmware, such as `"2v29"`, or `"2v29.74"` between releases. */
  readonly version: string;
  /** The port that the console is on, such as `"Bluetooth"` or `"USB"`. */
  readonly console: string;
}

export interface CallOptions extends RequestOptions {
  /** Bytes that the code finds in `$ir.d`. */
  data?: string;
  decode?: boolean;
  runMs?: number;
  critical?: boolean;
}

/** Failures to open that another try cannot mend. */
const HOPELESS = ["STREAMS_CLOSED", "NO_UART", "MISSING_PEER", "OLD_FIRMWARE"];

function checkInfo(report: unknown): DeviceInfo {
  const [board, version, console] = report as [string, string, string];
  if (/^(1v|2v0)/.test(version)) {
    throw new IrError("OLD_FIRMWARE", `The device has firmware ${version}. Update it to 2v10 or later.`);
  }
  return { board, version, console };
}

/** A device through all of its connections. */
export class Session {
  readonly settings: Settings;
  readonly streams = new LiveStreams(this);
  readonly lineSinks = new Set<Sink<string>>();
  readonly stateSinks = new Set<Sink<DeviceState>>();
  state: DeviceState = "connected";
  info!: DeviceInfo;
  /** The user has written part of a line, which any request would clear. */
  halfTyped = false;
  readonly #transport: Transport;
  readonly #closing = new AbortController();
  #dialogue: Dialogue | undefined;
  /** While reconnecting. It never rejects. */
  #reconnected: Promise<void> | undefined;
  #failure: unknown;
  #closed: Promise<void> | undefined;

  constructor(transport: Transport, settings: Settings) {
    this.#transport = transport;
    this.settings = settings;
  }

  async open(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    const connection = await this.#transport.open({ signal });
    let lost: { error: unknown } | undefined;
    const dialogue: Dialogue = new Dialogue(
      connection,
      {
        line: (text) => this.lineSinks.forEach((sink) => sink.send(text)),
        stream: (frame) => this.streams.deliver(frame),
        restarted: () => this.streams.resume(),
        ended: (error) => (this.#dialogue === dialogue ? this.#onLoss(error) : (lost = { error })),
      },
      this.settings.connectTimeoutMs,
    );
    try {
      this.info = checkInfo(await abortable(dialogue.greet(eraseStaging()), signal));
      if (lost) throw lost.error;
      signal?.throwIfAborted();
    } catch (error) {
      await dialogue.close(error);
      throw error;
    }
    this.#dialogue = dialogue;
  }

  /** Runs `use` on the live connection: now if there is one, and after the calls before it while reconnecting. */
  use<T>(use: (dialogue: Dialogue) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const attempt = (): Promise<T> => (this.#dialogue ? use(this.#dialogue) : Promise.reject(this.#failure));
    return this.#reconnected ? abortable(this.#reconnected.then(attempt), signal) : attempt();
  }

  ask(lineFor: (id: number) => string, options: CallOptions = {}): Promise<Frame> {
    const { timeoutMs = this.settings.evalTimeoutMs, signal, runMs, critical } = options;
    this.halfTyped = false;
    return this.use((dialogue) => dialogue.ask(lineFor, { timeoutMs, runMs, critical }, signal), signal);
  }

  /** Gives the value of `code`, a binary string. */
  async call<T = unknown>(code: string, options: CallOptions = {}): Promise<T> {
    const frame = await this.ask((id) => requestLine(id, code, options.data), options);
    return valueOf(frame, options.decode ?? false) as T;
  }

  /** Adds a sink to a set until the device's end, or tells it of that end. It gives the way to remove it. */
  join<T>(sinks: Set<Sink<T>>, sink: Sink<T>): () => void {
    if (this.state === "closed" || this.state === "disconnected") this.#release(sinks, sink);
    else sinks.add(sink);
    return () => sinks.delete(sink);
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    const dialogue = this.#dialogue;
    this.#dialogue = undefined;
    if (this.state !== "disconnected") this.#finish("closed", closed());
    this.#closing.abort(this.#failure);
    await Promise.all([this.#reconnected, dialogue?.close(this.#failure, eraseStaging())]);
  }

  #onLoss(error: unknown): void {
    this.#dialogue = undefined;
    this.#failure = error;
    const { reconnect } = this.settings;
    if (!reconnect) {
      this.#finish("disconnected", error);
      return;
    }
    this.#reconnected = this.#reconnect(reconnect);
    this.#setState("reconnecting");
  }

  async #reconnect({ attempts, baseMs, maxMs }: Required<ReconnectOptions>): Promise<void> {
    const { signal } = this.#closing;
    for (let attempt = 1, ms = baseMs; ; attempt++, ms *= 2) {
      try {
        await sleep(Math.min(ms, maxMs), signal);
        await this.open(signal);
        if (signal.aborted || !this.#dialogue) return;
        this.#reconnected = undefined;
        this.#setState("connected");
        this.streams.resume();
        return;
      } catch (cause) {
        if (signal.aborted) return;
        if (attempt < attempts && !hasCode(cause, ...HOPELESS)) continue;
        const message = "The link to the device was lost, and reconnecting failed. Connect again.";
        this.#finish("disconnected", new IrError("DISCONNECTED", message, { cause }));
        return;
      }
    }
  }

  #setState(state: DeviceState): void {
    this.state = state;
    for (const sink of this.stateSinks) sink.send(state);
  }

  #finish(state: "closed" | "disconnected", failure: unknown): void {
    this.#failure = failure;
    this.#setState(state);
    for (const sinks of [this.stateSinks, this.lineSinks, this.streams.sinks] as Set<Sink<never>>[]) {
      for (const sink of sinks) this.#release(sinks, sink);
    }
  }

  #release<T>(sinks: Set<Sink<T>>, sink: Sink<T>): void {
    // To a reader of states a loss is news, and to every other reader a failure.
    if (this.state === "closed" || (sinks as unknown) === this.stateSinks) sink.end();
    else sink.fail(this.#failure);
  }
}
