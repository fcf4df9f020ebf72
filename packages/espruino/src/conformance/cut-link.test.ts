import { seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeConformance, noise } from "../test-support/conformance.js";

const writes = {
  "a small file": { size: 200, write: (storage, bytes) => storage.write("a", bytes) },
  "a staged file": { size: 2500, write: (storage, bytes) => storage.write("a", bytes) },
  "a StorageFile": { size: 1500, chunked: true, write: (storage, bytes) => storage.file("a").write(bytes) },
  "an append": { size: 1100, chunked: true, appends: true, write: (storage, bytes) => storage.file("a").append(bytes) },
};

/** Counts the bytes that cross a transport, each way. */
function metered(transport, counts) {
  const open = transport.open.bind(transport);
  transport.open = async (options) => {
    const connection = await open(options);
    async function* incoming() {
      for await (const bytes of connection.incoming) {
        counts.fromDevice += bytes.length;
        yield bytes;
      }
    }
    const write = (bytes) => ((counts.toDevice += bytes.length), connection.write(bytes));
    return { incoming: incoming(), write, close: () => connection.close() };
  };
}

describeConformance("a link that is cut", (start) => {
  it.each(Object.keys(writes))(
    "leaves the old content or the new of %s, and no leftovers",
    async (title) => {
      const { size, chunked, appends, write } = writes[title];
      const { device, rig } = await start({ reconnect: { baseMs: 1 } });
      const { storage } = device;
      const read = async () => Buffer.from(await (chunked ? storage.file("a").read() : storage.read("a")));
      const counts = { toDevice: 0, fromDevice: 0 };
      metered(rig.transport, counts);
      rig.cut({ afterBytes: 1, direction: "toDevice" });
      await device.eval("0").catch(() => {});
      await device.eval("0");

      // One whole write shows how many bytes there are to cut between.
      counts.toDevice = counts.fromDevice = 0;
      await write(storage, noise(size));
      const whole = { ...counts };
      const point = fc.record({ direction: fc.constantFrom("toDevice", "toDevice", "fromDevice"), at: fc.nat(999) });
      const random = fc.sample(fc.noBias(point), seeded(Number(process.env.IR_CUTS ?? 10)));
      const cuts = random.map(({ direction, at }) => ({
        direction,
        afterBytes: Math.floor((whole[direction] * at) / 1000),
      }));
      // These two make sure that both outcomes are seen.
      cuts.push(
        { direction: "toDevice", afterBytes: 100 },
        { direction: "toDevice", afterBytes: whole.toDevice + 1e6 },
      );

      const outcomes = new Set();
      for (const [round, cut] of cuts.entries()) {
        if (appends) await storage.file("a").write("start");
        const before = await read();
        const bytes = noise(size, round + 2);
        const after = Buffer.concat(appends ? [before, bytes] : [bytes]);
        rig.cut(cut);
        const error = await write(storage, bytes).catch((failure) => failure);
        rig.cut(undefined);
        // The cut may have fallen just behind the write's last reply.
        await device.eval("0").catch(() => {});
        const content = await read();
        const outcome = content.equals(after) ? "new" : content.equals(before) ? "old" : "damaged";
        outcomes.add(outcome);
        expect(["new undefined", "new DISCONNECTED", "old DISCONNECTED"], JSON.stringify(cut)).toContain(
          `${outcome} ${error?.code}`,
        );
        expect(await device.eval('require("Storage").list()')).toEqual([chunked ? "a\x01" : "a"]);
      }
      expect([...outcomes].sort()).toEqual(["new", "old"]);
    },
    600_000,
  );
});
