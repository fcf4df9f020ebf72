import { sleep } from "@ir/time";

/**
 * A write without a response resolves once the system has queued it, where an XOFF cannot hold it back. XOFF leaves
 * 640 bytes free, and may arrive one round late, so a write with a response must end each run of this many bytes.
 */
const UNCONFIRMED_BYTES = 256;
/** What fits the smallest MTU. */
const SAFE_WRITE = 20;
const BUSY_RETRIES = 50;
const BUSY_RETRY_MS = 20;

/** Writes packets to the UART's characteristic. */
export class UartWriter {
  /** How many bytes were written since the device last confirmed one. */
  unconfirmed = 0;
  packetSize = SAFE_WRITE;
  readonly #target: BluetoothRemoteGATTCharacteristic;

  constructor(target: BluetoothRemoteGATTCharacteristic) {
    this.#target = target;
  }

  /** Takes the length of a notification. The MTU is hidden, but what fits one way fits the other. */
  allow(size: number): void {
    this.packetSize = Math.min(Math.max(this.packetSize, size), UNCONFIRMED_BYTES);
  }

  async send(packet: Uint8Array<ArrayBuffer>, isOpen: () => boolean): Promise<void> {
    for (let retries = 0; isOpen(); retries++) {
      try {
        await this.#write(packet);
        return;
      } catch (error) {
        // The page's own use of another service can be in the way. Nothing was sent, so it is safe to try again.
        if (retries === BUSY_RETRIES || !/already in progress/.test(String(error))) throw error;
        await sleep(BUSY_RETRY_MS);
      }
    }
  }

  async #write(packet: Uint8Array<ArrayBuffer>): Promise<void> {
    const target = this.#target;
    const unconfirmed = this.unconfirmed + packet.length;
    const endsRun = unconfirmed + this.packetSize > UNCONFIRMED_BYTES;
    const { write, writeWithoutResponse } = target.properties;
    const confirm = !writeWithoutResponse || (write && endsRun);
    const method = confirm ? "writeValueWithResponse" : "writeValueWithoutResponse";
    // Older implementations have only `writeValue`.
    await (target[method] ? target[method](packet) : target.writeValue(packet));
    this.unconfirmed = confirm ? 0 : unconfirmed;
    // In Node a write can settle without a turn of the event loop, in which an XOFF would be delivered.
    if (typeof setImmediate === "function") await new Promise((resolve) => setImmediate(resolve));
  }
}
