import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { start, withoutErrorLayout, withoutPrompts } from "./test-support/raw-console.js";

const load = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));
const recordings = load("transcripts");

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

describe("what real firmware answers at the prompt", () => {
  test.for(load("language").cases)("$name", async ({ board, firmware, send, receive }) => {
    const device = await start({ board, firmware });
    const normalise = (output) => withoutErrorLayout(withoutPrompts(output));
    const heard = [];
    for (const line of send) heard.push(await device.send(line));
    expect(heard.map(normalise)).toEqual(receive.map(normalise));
  });
});
