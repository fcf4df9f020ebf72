import { finished } from "node:stream";
import type { Flow } from "../transports/flow-options.js";
import { LinkConnection } from "../transports/link-connection.js";

interface StreamLink {
  input: NodeJS.ReadableStream;
  output: NodeJS.WritableStream;
  packetSize: number;
  close(): unknown;
}

/** A connection over Node streams, which is lost when either of them ends or fails. */
export function streamConnection({ input, output, packetSize, ...owner }: StreamLink, flow: Flow): LinkConnection {
  const connection = new LinkConnection(
    {
      packetSize,
      send: (packet) =>
        new Promise<void>((resolve, reject) => output.write(packet, (error) => (error ? reject(error) : resolve()))),
      close() {
        input.off("data", onData);
        return owner.close();
      },
    },
    flow,
  );
  const onData = (chunk: unknown): void => {
    if (chunk instanceof Uint8Array) connection.receive(chunk);
    else connection.lose(new TypeError("input must give bytes: do not call setEncoding on it"));
  };
  input.on("data", onData).resume();
  // These listeners stay after the end, so that a late EPIPE is not an uncaught error.
  finished(input, { writable: false }, (error) => connection.lose(error ?? undefined));
  finished(output, { readable: false }, (error) => connection.lose(error ?? undefined));
  return connection;
}
