import { drain } from "../../flow/drain.js";
import type { Flow } from "../flow-options.js";
import { LinkConnection } from "../link-connection.js";
import type { Connection } from "../transport.js";
import { SERIAL_PACKET } from "./serial-options.js";
import type { WebSerialPort } from "./web-serial-types.js";

/** A connection over an open Web Serial port. Any read error loses the link, as it means that bytes were lost. */
export function portConnection(port: WebSerialPort, flow: Flow, onClose: (closed: Promise<void>) => void): Connection {
  const reader = (port.readable as ReadableStream<Uint8Array>).getReader();
  const writer = (port.writable as WritableStream<Uint8Array>).getWriter();
  const closePort = async (): Promise<void> => {
    // Closing the port drops what it has not sent, and is refused while its streams are locked.
    await drain(Promise.allSettled([reader.cancel(), writer.close()]));
    reader.releaseLock();
    writer.releaseLock();
    await drain(port.close());
  };
  const connection = new LinkConnection(
    {
      packetSize: SERIAL_PACKET,
      send: (packet) => writer.write(packet),
      close() {
        const closed = closePort();
        onClose(closed);
        return closed;
      },
    },
    flow,
  );
  const read = async (): Promise<void> => {
    for (let result = await reader.read(); !result.done; result = await reader.read()) connection.receive(result.value);
  };
  read().then(
    () => connection.lose(),
    (error: unknown) => connection.lose(error),
  );
  return connection;
}
