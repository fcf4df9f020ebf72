import { Fifo } from "@ir/core/operator";
import type { Alarm, Scheduler } from "./scheduler.js";

export interface LinkSettings {
  mtu: number;
  latencyMs: number;
  bytesPerSecond: number;
}

/** The part of an MTU that is not payload. */
export const PACKET_OVERHEAD = 3;
/** A sender that was kept waiting by a host timer this late loses none of the link's time. */
const CATCH_UP_MS = 50;

/** One direction of the link: a packet takes its length over the rate to leave, and the latency to arrive. */
export class Wire {
  readonly #scheduler: Scheduler;
  readonly #settings: LinkSettings;
  readonly #arrival: Alarm;
  readonly #departure: Alarm;
  #inFlight = new Fifo<{ time: number; packet: string }>();
  #waiting = "";
  #urgent = "";
  #isSending = false;
  #lastArrival = 0;
  /** When the last packet left, and when a host timer, which may be late, got round to saying so. */
  #idleSince = -Infinity;
  #toldIdleAt = -Infinity;

  constructor(scheduler: Scheduler, settings: LinkSettings, deliver: (packet: string) => void, onRoom: () => void) {
    this.#scheduler = scheduler;
    this.#settings = settings;
    this.#arrival = scheduler.alarm(() => {
      const { packet } = this.#inFlight.shift();
      if (this.#inFlight.size) this.#arrival.set(this.#inFlight.peek().time);
      deliver(packet);
    });
    this.#departure = scheduler.alarm(() => {
      this.#isSending = false;
      this.#sendNext(scheduler.now());
      this.#toldIdleAt = scheduler.hostNow();
      onRoom();
    });
  }

  /** The bytes that have not begun to leave. */
  get backlog(): number {
    return this.#waiting.length;
  }

  /** Queues bytes, which share packets with whatever else is queued before they leave. */
  write(bytes: string): void {
    this.#waiting += bytes;
    this.#wake();
  }

  /** Puts bytes ahead of the backlog. */
  writeUrgent(bytes: string): void {
    this.#urgent += bytes;
    this.#wake();
  }

  /** Sends one packet on an idle wire, for a sender that waits for each to leave. */
  send(packet: string): void {
    const now = this.#scheduler.now();
    const wasWaiting = now - this.#toldIdleAt < 1;
    this.#waiting = packet;
    this.#sendNext(wasWaiting ? Math.max(this.#idleSince, now - CATCH_UP_MS) : now);
  }

  truncate(length: number): void {
    this.#waiting = this.#waiting.slice(0, length);
  }

  /** Loses everything that has not arrived. */
  clear(): void {
    this.#inFlight = new Fifo();
    this.#waiting = this.#urgent = "";
    this.#isSending = false;
    this.#lastArrival = 0;
    this.#toldIdleAt = -Infinity;
    this.#arrival.set(Infinity);
    this.#departure.set(Infinity);
  }

  #wake(): void {
    if (this.#isSending) return;
    this.#isSending = true;
    this.#departure.set(this.#scheduler.now());
  }

  #sendNext(start: number): void {
    const { mtu, latencyMs, bytesPerSecond } = this.#settings;
    const size = mtu - PACKET_OVERHEAD;
    const urgent = this.#urgent.slice(0, size);
    const packet = urgent + this.#waiting.slice(0, size - urgent.length);
    this.#idleSince = start;
    if (!packet) return;
    this.#urgent = this.#urgent.slice(size);
    this.#waiting = this.#waiting.slice(size - urgent.length);
    const end = start + (packet.length * 1000) / bytesPerSecond;
    // A drop in latency must not let a packet overtake.
    this.#lastArrival = Math.max(this.#lastArrival, end + latencyMs);
    this.#inFlight.push({ time: this.#lastArrival, packet });
    this.#arrival.set(this.#inFlight.peek().time);
    this.#isSending = true;
    this.#departure.set(end);
  }
}
