import type { SimulatorDirection, SimulatorFaults } from "../types.js";

/** What happens to one packet as it arrives. */
interface Outcome {
  /** The bytes that get through. */
  bytes: string;
  /** How many of them the device gets before it stalls, and for how long. */
  stall?: { after: number; durationMs: number };
  isCut: boolean;
}

/** Counts arriving bytes, and fires each fault once when its count is reached. */
export class ByteFaults {
  readonly #pending: SimulatorFaults;
  readonly #counts = { toDevice: 0, fromDevice: 0 };

  constructor(faults: SimulatorFaults) {
    this.#pending = { ...faults };
  }

  apply(direction: SimulatorDirection, packet: string): Outcome {
    const pending = this.#pending;
    const offsetOf = (fault?: {
      afterBytes?: number | undefined;
      direction?: SimulatorDirection | undefined;
    }): number =>
      fault && (fault.direction ?? "toDevice") === direction
        ? (fault.afterBytes ?? 0) - this.#counts[direction]
        : Infinity;
    const [cutAt, corruptAt, stallAt] = [
      offsetOf(pending.disconnect),
      offsetOf(pending.corrupt),
      offsetOf(pending.stall),
    ];
    const outcome: Outcome = { bytes: packet.slice(0, cutAt), isCut: cutAt <= packet.length };
    const { bytes } = outcome;
    if (outcome.isCut) delete pending.disconnect;
    if (corruptAt < bytes.length) {
      const flipped = String.fromCharCode(bytes.charCodeAt(corruptAt) ^ (pending.corrupt?.mask ?? 1));
      outcome.bytes = bytes.slice(0, corruptAt) + flipped + bytes.slice(corruptAt + 1);
      delete pending.corrupt;
    }
    if (pending.stall && stallAt <= bytes.length) {
      outcome.stall = { after: stallAt, durationMs: pending.stall.durationMs };
      delete pending.stall;
    }
    this.#counts[direction] += bytes.length;
    return outcome;
  }
}
