import { badArgument, checkType, IrError } from "@ir/core/operator";
import { openLink } from "../transports/open-link.js";
import type { Connection, OpenOptions } from "../transports/transport.js";
import { checkFaults, checkFinite, checkNumber, checkVector } from "./checks.js";
import { Device, type Radio } from "./device/device.js";
import { Hardware } from "./device/hardware.js";
import { decodeUtf8, encodeUtf8, toByteString } from "./language/bytes.js";
import { ByteFaults } from "./link/byte-faults.js";
import { ModelledLink } from "./link/modelled-link.js";
import { Scheduler, type Alarm } from "./link/scheduler.js";
import type { LinkSettings } from "./link/wire.js";
import type { Model } from "./model.js";
import { loadQuickJS } from "./sandbox/load-quickjs.js";
import { NAME_BYTES } from "./storage/flash.js";
import type { Simulator, SimulatorFaults, SimulatorStats, SimulatorVector } from "./types.js";

/** Puts a device behind a link, and gives a test the controls of both. */
export class SimulatedDevice implements Simulator {
  readonly #model: Model;
  readonly #hardware: Hardware;
  readonly #settings: LinkSettings;
  readonly #scheduler = new Scheduler();
  readonly #link: ModelledLink;
  readonly #chatter: Alarm;
  readonly #counts = { overflows: 0, pauses: 0 };
  #device: Device | undefined;
  #faults: SimulatorFaults = {};
  /** A stall from the start, which waits for there to be a device. */
  #firstStallMs = 0;
  #isInRange = true;
  #isClosed = false;

  constructor(model: Model, storageBytes: number, mtu: number) {
    this.#model = model;
    this.#hardware = new Hardware(model, storageBytes);
    this.#settings = { mtu, latencyMs: 0, bytesPerSecond: Infinity };
    this.#link = new ModelledLink(this.#scheduler, this.#settings);
    this.#chatter = this.#scheduler.alarm(() => {
      this.#device?.chatter(encodeUtf8(this.#faults.chatter?.text ?? "chatter"));
      this.#planChatter();
    });
  }

  get latencyMs(): number {
    return this.#settings.latencyMs;
  }
  set latencyMs(value: number) {
    this.#settings.latencyMs = checkNumber(
      "latencyMs",
      value,
      "0 or more, and finite",
      (ms) => ms >= 0 && ms < Infinity,
    );
  }

  get bytesPerSecond(): number {
    return this.#settings.bytesPerSecond;
  }
  set bytesPerSecond(value: number) {
    this.#settings.bytesPerSecond = checkNumber("bytesPerSecond", value, "above 0", (rate) => rate > 0);
  }

  get faults(): SimulatorFaults {
    return this.#faults;
  }
  set faults(value: SimulatorFaults) {
    const { stall, ...others } = (this.#faults = checkFaults(value));
    this.#link.faults = new ByteFaults(stall?.afterBytes ? this.#faults : others);
    const stallMs = stall && !stall.afterBytes ? stall.durationMs : 0;
    this.#firstStallMs = this.#link.isOpen ? 0 : stallMs;
    this.#device?.stall(stallMs);
    this.#planChatter();
  }

  get inRange(): boolean {
    return this.#isInRange;
  }
  set inRange(value: boolean) {
    checkType("simulator", "inRange", value, "boolean");
    this.#isInRange = value;
    if (!value) this.#link.cut("the simulated device is out of range");
  }

  get acceleration(): SimulatorVector {
    return this.#hardware.acceleration;
  }
  set acceleration(value: SimulatorVector) {
    this.#hardware.acceleration = checkVector("acceleration", value);
  }

  get magneticField(): SimulatorVector {
    return this.#hardware.magneticField;
  }
  set magneticField(value: SimulatorVector) {
    this.#hardware.magneticField = checkVector("magneticField", value);
  }

  get temperature(): number {
    return this.#hardware.temperature;
  }
  set temperature(value: number) {
    this.#hardware.temperature = checkFinite("temperature", value);
  }

  get button(): boolean {
    return this.#hardware.button;
  }
  set button(value: boolean) {
    checkType("simulator", "button", value, "boolean");
    if (value === this.#hardware.button) return;
    this.#hardware.button = value;
    this.#device?.notify("button", value);
  }

  get leds(): readonly boolean[] {
    return Array.from({ length: this.#model.leds }, (_, index) => this.#hardware.highPins.has(`LED${index + 1}`));
  }

  get stats(): SimulatorStats {
    const { toDevice, fromDevice } = this.#link.moved;
    return { bytesToDevice: toDevice, bytesFromDevice: fromDevice, ...this.#counts };
  }

  open(options?: OpenOptions): Promise<Connection> {
    return openLink(options, async (signal) => {
      this.#checkReachable();
      const engine = this.#device ? undefined : await loadQuickJS();
      signal?.throwIfAborted();
      this.#checkReachable();
      if (engine)
        this.#device ??= new Device(engine, this.#model, this.#hardware, this.#scheduler, this.#radio(), this.#counts);
      const device = this.#device;
      if (!device?.boot()) {
        throw new IrError(
          "CONNECT_FAILED",
          "simulator: the device restarts as it boots. Mend its boot code with writeFile().",
        );
      }
      const connection = this.#link.open(device, this.#model.hasRadio);
      if (this.#firstStallMs) device.stall(this.#firstStallMs);
      this.#firstStallMs = 0;
      this.#planChatter();
      return connection;
    });
  }

  emit(emitter: string, name: string, ...values: unknown[]): void {
    checkType("emit", "emitter", emitter, "string");
    checkType("emit", "name", name, "string");
    this.#device?.notify("emit", emitter, name, ...values.map((value) => encodeUtf8(JSON.stringify(value ?? null))));
  }

  listFiles(): string[] {
    return this.#hardware.flash.list().map(decodeUtf8);
  }

  readFile(name: string): Uint8Array | undefined {
    return this.#hardware.flash.find(checkName("readFile", name))?.slice();
  }

  writeFile(name: string, content: Uint8Array | string): void {
    const stored = checkName("writeFile", name);
    const isBytes = ArrayBuffer.isView(content) && content.BYTES_PER_ELEMENT === 1;
    if ((!isBytes && typeof content !== "string") || !content.length) {
      throw badArgument("writeFile", "content", "a string or Uint8Array that is not empty", content, "string");
    }
    const bytes = typeof content === "string" ? encodeUtf8(content) : toByteString(content);
    if (!this.#hardware.flash.fits(stored, bytes.length)) {
      throw new IrError(
        "STORAGE_FULL",
        `writeFile: "${name}" (${bytes.length} bytes) does not fit. Raise storageBytes.`,
      );
    }
    this.#hardware.flash.write(stored, bytes);
  }

  disconnect(): void {
    this.#link.cut("the simulator's disconnect() was called");
  }

  restart(): void {
    this.#powerOff("the simulated device restarted");
  }

  close(): Promise<void> {
    this.#isClosed = true;
    this.#powerOff("the simulator was closed");
    return Promise.resolve();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #checkReachable(): void {
    if (this.#isClosed) throw new IrError("DISPOSED", "simulator: it is closed. Make a new one.");
    if (!this.#isInRange)
      throw new IrError("CONNECT_FAILED", "simulator: the device is out of range. Set inRange to true.");
    if (this.#link.isOpen)
      throw new IrError("IN_USE", "simulator: it is already connected. Use that connection, or close it first.");
  }

  #powerOff(reason: string): void {
    this.#device?.powerOff();
    this.#device = undefined;
    this.#link.cut(reason);
  }

  #planChatter(): void {
    this.#chatter.set(this.#scheduler.hostNow() + (this.#faults.chatter?.everyMs ?? Infinity));
  }

  #radio(): Radio {
    const link = this.#link;
    const wire = link.fromDevice;
    return {
      backlog: () => wire.backlog,
      truncate: (length) => wire.truncate(length),
      // With nothing connected, output is thrown away.
      write: (bytes) => (link.isOpen ? wire.write(bytes) : undefined),
      writeUrgent: (bytes) => (link.isOpen ? wire.writeUrgent(bytes) : undefined),
      hangUp: (isReboot) => (isReboot ? this.restart() : link.cut("the simulated device hung up")),
    };
  }
}

function checkName(caller: string, name: string): string {
  const bytes = typeof name === "string" ? encodeUtf8(name) : "";
  if (!bytes || bytes.length > NAME_BYTES)
    throw badArgument(caller, "name", `1 to ${NAME_BYTES} bytes of text`, name, "string");
  return bytes;
}
