import type { Readable, Writable } from "node:stream";
import { badArgument, checkOptions, IrError } from "@ir/core/operator";
import { drain } from "../flow/drain.js";
import { checkFlow, type FlowOptions } from "../transports/flow-options.js";
import { openLink } from "../transports/open-link.js";
import type { Transport } from "../transports/transport.js";
import { streamConnection } from "./stream-connection.js";

/** Options of {@link nodeStreams}. Writes are not paced unless `bytesPerSecond` is given. */
export interface NodeStreamsOptions extends FlowOptions {
  /** The bytes that come from the device, such as a child's `stdout`. */
  input: Readable;
  /** The bytes that go to the device, such as a child's `stdin`. For a socket, it is the same object as `input`. */
  output: Writable;
}

/**
 * A transport over a socket or a child process; it opens once, and closing it ends and destroys both streams.
 * @example
 * const child = spawn("espruino");
 * const device = await connect(nodeStreams({ input: child.stdout, output: child.stdin }));
 */
export function nodeStreams(options: NodeStreamsOptions): Transport {
  const { input, output } = checkOptions("nodeStreams", options);
  if (typeof input?.read !== "function") throw badArgument("nodeStreams", "input", "a readable Node stream", input);
  if (typeof output?.write !== "function") throw badArgument("nodeStreams", "output", "a writable Node stream", output);
  const flow = checkFlow("nodeStreams", options);
  const close = async (): Promise<void> => {
    if (output.writable) await drain(new Promise((resolve) => output.end(resolve)));
    output.destroy();
    input.destroy();
  };
  let used = false;
  return {
    open: (openOptions) =>
      openLink(openOptions, () => {
        if (used || !input.readable || !output.writable) {
          const message = "nodeStreams: the streams are closed or were opened before. Make a transport from new ones.";
          return Promise.reject(new IrError("STREAMS_CLOSED", message));
        }
        used = true;
        return Promise.resolve(streamConnection({ input, output, packetSize: 128, close }, flow));
      }),
  };
}
