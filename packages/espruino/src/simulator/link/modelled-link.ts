import { IrError } from "@ir/core/operator";
import { checkFlow } from "../../transports/flow-options.js";
import { LinkConnection } from "../../transports/link-connection.js";
import type { Connection } from "../../transports/transport.js";
import { fromByteString, toByteString } from "../language/bytes.js";
import type { SimulatorDirection } from "../types.js";
import { ByteFaults } from "./byte-faults.js";
import type { Scheduler } from "./scheduler.js";
import { PACKET_OVERHEAD, Wire, type LinkSettings } from "./wire.js";

/** What the link needs of the device at its far end. */
export interface FarEnd {
  receive(bytes: string): void;
  stall(durationMs: number): void;
  setConnected(isConnected: boolean): void;
  /** Called when a packet has left, which makes room in the device's output buffer. */
  work(): void;
}

/** Both wires and the faults on them, behind the flow control that the real transports use. */
export class ModelledLink {
  readonly moved = { toDevice: 0, fromDevice: 0 };
  readonly fromDevice: Wire;
  faults = new ByteFaults({});
  readonly #toDevice: Wire;
  readonly #scheduler: Scheduler;
  readonly #settings: LinkSettings;
  #open: { connection: LinkConnection; device: FarEnd } | undefined;
  #onSent: (() => void) | undefined;

  constructor(scheduler: Scheduler, settings: LinkSettings) {
    this.#scheduler = scheduler;
    this.#settings = settings;
    const wire = (direction: SimulatorDirection, onRoom: () => void): Wire =>
      new Wire(scheduler, settings, (packet) => this.#arrive(direction, packet), onRoom);
    // This one first, so that on an instant link an XOFF is heard before the next packet is asked for.
    this.fromDevice = wire("fromDevice", () => this.#open?.device.work());
    this.#toDevice = wire("toDevice", () => this.#sent());
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  open(device: FarEnd, xonXoff: boolean): Connection {
    const send = (packet: Uint8Array): Promise<void> =>
      new Promise((resolve) => {
        this.#onSent = resolve;
        this.#toDevice.send(toByteString(packet));
      });
    const packetSize = this.#settings.mtu - PACKET_OVERHEAD;
    const connection = new LinkConnection(
      { packetSize, send, close: () => this.#end() },
      checkFlow("simulator", { xonXoff }),
    );
    this.#open = { connection, device };
    this.#scheduler.start();
    device.setConnected(true);
    return connection;
  }

  cut(reason: string): void {
    this.#open?.connection.lose(new IrError("DISCONNECTED", reason));
  }

  #end(): void {
    const device = this.#open?.device;
    this.#open = undefined;
    this.#scheduler.stop();
    this.#toDevice.clear();
    this.fromDevice.clear();
    this.#sent();
    device?.setConnected(false);
  }

  #sent(): void {
    this.#onSent?.();
    this.#onSent = undefined;
  }

  #arrive(direction: SimulatorDirection, packet: string): void {
    if (!this.#open) return;
    const { connection, device } = this.#open;
    const { bytes, stall, isCut } = this.faults.apply(direction, packet);
    this.moved[direction] += bytes.length;
    if (direction === "fromDevice") connection.receive(fromByteString(bytes));
    else if (!stall) device.receive(bytes);
    else {
      device.receive(bytes.slice(0, stall.after));
      device.stall(stall.durationMs);
      device.receive(bytes.slice(stall.after));
    }
    if (isCut) this.cut("a simulated fault");
  }
}
