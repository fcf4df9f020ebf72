import { finished, type Readable, type Writable } from "node:stream";
import { drain } from "../flow/drain.js";
import type { Flow } from "../transports/flow-options.js";
import { LinkConnection } from "../transports/link-connection.js";

interface StreamLink {
  input: Readable;
  output: Writable;
  packetSize: number;
  close: () => Promise<void>;
}

/** A connection over Node streams, which is lost when either of them ends or fails. */
export function streamConnection({ input, output, packetSize, close }: StreamLink, flow: Flow): LinkConnection {
  let open = true;
  // The listeners of `finished` stay after the end, so that a late EPIPE is not an uncaught error.
  const inputEnded = new Promise((resolve) => finished(input, { writable: false }, resolve));
  const loseOutput = (cause: unknown): void => {
    // A child's stdin closes before its last output has been read.
    if (open) void drain(inputEnded).then(() => connection.lose(cause));
  };
  const connection = new LinkConnection(
    {
      packetSize,
      send: (packet) =>
        new Promise((resolve) => {
          // A write can finish without a turn of the event loop, in which an XOFF would be read.
          output.write(packet, (error) => (error ? loseOutput(error) : setImmediate(resolve)));
        }),
      close() {
        open = false;
        input.off("data", onData);
        return close();
      },
    },
    flow,
  );
  const onData = (chunk: unknown): void => {
    if (chunk instanceof Uint8Array) connection.receive(chunk);
    else connection.lose(new TypeError("input must give bytes: do not call setEncoding on it"));
  };
  input.on("data", onData).resume();
  void inputEnded.then((cause) => connection.lose(cause));
  finished(output, { readable: false }, loseOutput);
  return connection;
}
