import type { Transport } from "@ir/espruino";
import { wait } from "@ir/testing";

const STARTED = "\x02!\r\n";

/** A device that takes `ms` over the next request whenever it has said that it starts one and was idle before. */
export function slowToRun(transport: Transport, ms: number): Transport & { written: number[] } {
  const written: number[] = [];
  return {
    written,
    async open() {
      const connection = await transport.open();
      async function* incoming(): AsyncGenerator<Uint8Array> {
        let idleAt = -1;
        for await (const bytes of connection.incoming) {
          const at = performance.now() > idleAt ? Buffer.from(bytes).indexOf(STARTED) : -1;
          if (at >= 0) {
            yield bytes.subarray(0, at + STARTED.length);
            await wait(ms);
            idleAt = performance.now();
          }
          yield bytes.subarray(at < 0 ? 0 : at + STARTED.length);
        }
      }
      const write = (bytes: Uint8Array): Promise<void> => {
        written.push(...bytes);
        return connection.write(bytes);
      };
      return { incoming: incoming(), write, close: () => connection.close() };
    },
  };
}
