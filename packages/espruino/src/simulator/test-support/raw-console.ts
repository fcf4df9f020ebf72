import { simulator, type Simulator, type SimulatorOptions } from "@ir/espruino/simulator";
import { onTestFinished, vi } from "vitest";
import type { Connection } from "../../transports/transport.js";

/** A raw connection to a simulator, on fake timers. Bytes are strings with one character for each. */
export interface RawConsole {
  sim: Simulator;
  connection: Connection;
  /** Each packet that has arrived, with its time since the connection opened. */
  packets: { time: number; bytes: string }[];
  /** How `incoming` ended: with nothing, or with its error. */
  ended: Promise<unknown>;
  /** Starts a write and does not wait for it. */
  write(bytes: string): void;
  /** Lets time pass, and gives what has arrived since the last call. */
  wait(ms: number): Promise<string>;
  send(bytes: string, waitMs?: number): Promise<string>;
  /** Runs a line without echo, and gives what it printed, without prompts and error layout. */
  run(code: string, waitMs?: number): Promise<string>;
  /** The value of an expression, through the device's JSON. */
  value(expression: string): Promise<unknown>;
}

/** Drops the lines that say where an error arose. */
export const withoutErrorLayout = (output: string): string =>
  output.replace(/ +at [^\r\n]*\r\n(?:[^\r\n]*\r\n *\^\r\n)?/g, "").replace(/"stack":"(?:[^"\\]|\\.)*"/g, '"stack":""');

export const withoutPrompts = (output: string): string => output.replaceAll("\r\x1b[J", "").replace(/^>+/gm, "");

/** Opens a connection, and drops the device's greeting. */
export async function attach(sim: Simulator): Promise<RawConsole> {
  const connection = await sim.open();
  const start = performance.now();
  const packets: RawConsole["packets"] = [];
  let unread = "";
  const read = async (): Promise<void> => {
    for await (const packet of connection.incoming) {
      const bytes = Buffer.from(packet).toString("latin1");
      packets.push({ time: performance.now() - start, bytes });
      unread += bytes;
    }
  };
  const raw: RawConsole = {
    sim,
    connection,
    packets,
    ended: read().catch((error: unknown) => error),
    write: (bytes) => void connection.write(Buffer.from(bytes, "latin1")).catch(() => undefined),
    async wait(ms) {
      await vi.advanceTimersByTimeAsync(ms);
      const output = unread;
      unread = "";
      return output;
    },
    send(bytes, waitMs = 5) {
      raw.write(bytes);
      return raw.wait(waitMs);
    },
    run: async (code, waitMs) => withoutPrompts(withoutErrorLayout(await raw.send(`\x10${code}\n`, waitMs))).trimEnd(),
    async value(expression) {
      const output = await raw.run(`print(JSON.stringify(${expression}))`);
      if (output.startsWith("Uncaught")) throw new Error(output);
      return JSON.parse(output) as unknown;
    },
  };
  await raw.wait(0);
  return raw;
}

/** Makes a simulator on fake timers that lasts for this test, and attaches to it. */
export function start(options?: SimulatorOptions, prepare?: (sim: Simulator) => void): Promise<RawConsole> {
  vi.useFakeTimers();
  const sim = simulator(options);
  onTestFinished(async () => {
    await sim.close();
    vi.useRealTimers();
  });
  prepare?.(sim);
  return attach(sim);
}
