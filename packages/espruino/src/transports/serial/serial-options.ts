import { badArgument } from "@ir/core/operator";
import { checkFlow, type Flow, type FlowOptions } from "../flow-options.js";

/** Options of a serial link. `bytesPerSecond` is a tenth of `baudRate` by default, on USB too. */
export interface SerialOptions extends FlowOptions {
  /** Default: 9,600, the rate of a board's UART. USB takes any rate, so 115,200 makes writes to it faster. */
  baudRate?: number | undefined;
}

/** One USB packet, so that pacing is smooth and an XOFF is obeyed soon. */
export const SERIAL_PACKET = 64;
export const SERIAL_ADVICE = "Check the cable, close other programs that use the port, and see that you may use it.";

/** Checks the options of a serial link and fills in the defaults. */
export function checkSerial(caller: string, options: SerialOptions): { baudRate: number; flow: Flow } {
  const { baudRate = 9600 } = options;
  if (!Number.isInteger(baudRate) || baudRate < 1) {
    throw badArgument(caller, "baudRate", "an integer of at least 1", baudRate, "number");
  }
  // A byte takes ten bits on the wire.
  return { baudRate, flow: checkFlow(caller, options, baudRate / 10) };
}
