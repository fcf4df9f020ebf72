import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { start, withoutErrorLayout } from "./test-support/raw-console.js";

const recordings = JSON.parse(readFileSync(new URL("fixtures/transcripts.json", import.meta.url), "utf8"));

/** In these, a step reached the firmware whole before it ran. */
const QUEUED_WHOLE = ["ctrl-c-out-of-order", "clear-line-escape", "input-overflow", "reset-with-next-line"];
/** How long each step listened, where that matters. */
const WAITS = { "packet-timeout": [4000, 1800] };

describe("the recordings of real firmware", () => {
  test.for(recordings.cases)("$name", async ({ name, board, firmware = recordings.firmware, send, receive }) => {
    const device = await start({ board: board ?? "EMULATOR", firmware });
    const heard = [];
    for (const [step, bytes] of send.entries()) {
      if (QUEUED_WHOLE.includes(name)) device.sim.faults = { stall: { durationMs: 1 } };
      heard.push(await device.send(bytes, WAITS[name]?.[step] ?? 400));
    }
    expect(heard.map(withoutErrorLayout)).toEqual(receive.map(withoutErrorLayout));
  });
});
