import type { Transport } from "../transports/transport.js";

/**
 * A board that the simulator models. The first three are reached over Bluetooth with XON/XOFF; `"EMULATOR"` (the Web
 * IDE's Bangle.js 2) and `"LINUX"` have no radio, and a USB console without flow control.
 */
export type SimulatorBoard = "PUCKJS" | "BANGLEJS" | "BANGLEJS2" | "EMULATOR" | "LINUX";

/** The way that bytes travel over the link. */
export type SimulatorDirection = "toDevice" | "fromDevice";

/** A reading on three axes. */
export interface SimulatorVector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Things that go wrong. Bytes are counted as they arrive, from when the faults are set, and each count fires once. */
export interface SimulatorFaults {
  /** Cuts the link once exactly `afterBytes` have arrived in `direction`, which is `"toDevice"` by default. */
  disconnect?: { afterBytes: number; direction?: SimulatorDirection | undefined } | undefined;
  /** Flips the bits of `mask` (1 by default) in the byte that follows the first `afterBytes`. */
  corrupt?: { afterBytes: number; direction?: SimulatorDirection | undefined; mask?: number | undefined } | undefined;
  /** Freezes the device while its input buffer fills: at once, or after it has taken `afterBytes`. */
  stall?: { durationMs: number; afterBytes?: number | undefined } | undefined;
  /** Prints a line, `"chatter"` by default, as a program's interval would. */
  chatter?: { everyMs: number; text?: string | undefined } | undefined;
}

/** Options of {@link simulator}. */
export interface SimulatorOptions {
  /** Default: `"BANGLEJS2"`. */
  board?: SimulatorBoard | undefined;
  /** The version that the device reports and behaves as, from `"2v10"` on. Default: `"2v29"`. */
  firmware?: string | undefined;
  /** From 23 to 517; a packet holds 3 bytes less. Default: the board's largest. */
  mtu?: number | undefined;
  /** How long a packet takes to arrive, each way. Default: 0. */
  latencyMs?: number | undefined;
  /** The link's raw rate, each way. Default: `Infinity`. */
  bytesPerSecond?: number | undefined;
  /** The size of Storage. Default: the board's. */
  storageBytes?: number | undefined;
  /** Default: none. */
  faults?: SimulatorFaults | undefined;
}

/** What has crossed a simulator's link, over all of its connections. */
export interface SimulatorStats {
  /** The bytes that have reached the device, with those that it then dropped. */
  readonly bytesToDevice: number;
  /** The bytes that have reached the host, with XON and XOFF. */
  readonly bytesFromDevice: number;
  /** The bytes that the device dropped because its input buffer was full. */
  readonly overflows: number;
  /** How many times the device has sent XOFF. */
  readonly pauses: number;
}

/** A modelled device and the link to it. It takes one connection at a time, and keeps its state between them. */
export interface Simulator extends Transport, AsyncDisposable {
  /** How long a packet takes to arrive. A change applies to the packets sent after it. */
  latencyMs: number;
  /** The link's raw rate. A change applies to the packets sent after it. */
  bytesPerSecond: number;
  /** Setting it replaces all faults, ends a stall, and starts counting bytes afresh. */
  faults: SimulatorFaults;
  /** Setting it to false cuts the link, and `open()` rejects with `"CONNECT_FAILED"` until it is true again. */
  inRange: boolean;
  /** What the accelerometer reads, in g. Default: `{ x: 0, y: 0, z: -1 }`. */
  acceleration: SimulatorVector;
  /** What the magnetometer reads, in its own units. Default: zeros. */
  magneticField: SimulatorVector;
  /** What the thermometer reads, in °C. Default: 21. */
  temperature: number;
  /** Whether the button is held down. A change fires the device's watches. */
  button: boolean;
  /** Whether each LED is lit, from `LED1` on. */
  readonly leds: readonly boolean[];
  /** The link's counters, as they are now. */
  readonly stats: SimulatorStats;
  /** Raises an event on a global object of a running device, with values that JSON can carry. */
  emit(emitter: string, name: string, ...values: unknown[]): void;
  /** The names in Storage, as the device's own `list()` gives them, without using the link. */
  listFiles(): string[];
  /** A copy of a plain file, or `undefined`, without using the link. */
  readFile(name: string): Uint8Array | undefined;
  /** Stores a plain file, text as UTF-8, without using the link. Throws `"STORAGE_FULL"` if it does not fit. */
  writeFile(name: string, content: Uint8Array | string): void;
  /** Cuts the link, and loses the bytes on it. The device keeps its variables and its Storage. */
  disconnect(): void;
  /** Cuts the power: the link and the variables are lost, Storage stays, and the next `open()` boots from it. */
  restart(): void;
  /** Cuts the link and switches the device off for good. It may be called again. */
  close(): Promise<void>;
}
