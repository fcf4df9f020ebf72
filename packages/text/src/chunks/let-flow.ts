import { Fifo, PENDING, produce, type Source } from "@ir/core/operator";

interface NodeReadable extends AsyncIterable<unknown> {
  readable: boolean;
  readableObjectMode?: boolean;
  readableFlowing: boolean | null;
  on(event: string, listener: (chunk: never) => void): unknown;
  off(event: string, listener: (chunk: never) => void): unknown;
  pause(): unknown;
  resume(): unknown;
}

type Chunk = string | { byteLength?: number } | undefined;

/** The stream is paused once this many characters or bytes are waiting. */
const MOST_AHEAD = 4096;

/**
 * Reads a Node stream in object mode, such as `Readable.from(tokens)`, by its events, and joins the strings that come
 * together. Its iterator would take a tick for each chunk, which is ten times the work on a short one. Any other source
 * is given back: a byte stream does this itself.
 */
export function letFlow(source: Source): Source {
  const stream = source as NodeReadable;
  if (stream.readableObjectMode !== true) return source;
  return produce((context) => {
    // The stream's own iterator still says how it has ended, and closes it.
    const input = context.read(stream);
    const arrived = new Fifo<unknown>();
    /** The strings that came after all of `arrived`. */
    let text = "";
    let ahead = 0;
    let listening = false;

    function queueText(): void {
      if (text !== "") arrived.push(text);
      text = "";
    }

    function onData(chunk: Chunk): void {
      if (ahead === 0) void Promise.resolve().then(context.wake);
      if (typeof chunk === "string") text += chunk;
      else {
        queueText();
        arrived.push(chunk);
      }
      ahead += (typeof chunk === "string" ? chunk.length : chunk?.byteLength) || 1;
      if (ahead >= MOST_AHEAD) stream.pause();
    }

    function setListeners(method: "on" | "off"): void {
      stream[method]("data", onData);
      for (const event of ["end", "error", "close"]) stream[method](event, context.wake);
    }
    context.onClose(() => setListeners("off"));

    return () => {
      queueText();
      if (arrived.size > 0) return arrived.shift();
      ahead = 0;
      // If someone else has paused or piped the stream, its flow is not ours to steer.
      if (!stream.readable || (!listening && stream.readableFlowing !== null)) return input.pull();
      if (!listening) setListeners("on");
      listening = true;
      stream.resume();
      return PENDING;
    };
  });
}
