import { badArgument, checkOptions } from "@ir/core/operator";
import { connectError } from "../transports/connect-error.js";
import { drain } from "../flow/drain.js";
import { openLink } from "../transports/open-link.js";
import { checkSerial, SERIAL_ADVICE, SERIAL_PACKET, type SerialOptions } from "../transports/serial/serial-options.js";
import type { Transport } from "../transports/transport.js";
import { loadPeer } from "./load-peer.js";
import { streamConnection } from "./stream-connection.js";

/**
 * A paced transport over a serial port, on the optional peer `serialport`.
 * @example
 * const device = await connect(serialPort("/dev/ttyACM0", { baudRate: 115_200 }));
 */
export function serialPort(path: string, options?: SerialOptions): Transport {
  if (typeof path !== "string" || !path) throw badArgument("serialPort", "path", "the path of a port", path, "string");
  const { baudRate, flow } = checkSerial("serialPort", checkOptions("serialPort", options));
  let closed: Promise<void> | undefined;
  return {
    open: (openOptions) =>
      openLink(openOptions, async (signal) => {
        const { SerialPort } = await loadPeer("serialPort", "serialport", import("serialport"));
        // The port stays locked until the last connection has let go of it.
        await closed;
        signal?.throwIfAborted();
        const port = new SerialPort({ path, baudRate, autoOpen: false });
        const failure = await new Promise((resolve) => port.open(resolve));
        if (failure) throw connectError("serialPort", failure, SERIAL_ADVICE);
        const closePort = async (): Promise<void> => {
          if (port.isOpen) await drain(new Promise((resolve) => port.drain(resolve)));
          await new Promise((resolve) => port.close(resolve));
        };
        const close = (): Promise<void> => (closed = closePort());
        return streamConnection({ input: port, output: port, packetSize: SERIAL_PACKET, close }, flow);
      }),
  };
}
