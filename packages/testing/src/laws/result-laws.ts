import { expect, it } from "vitest";
import { settle } from "../timeline.js";
import { expectReleased, fail, FAILURE, itTakesEverySource, probesFor } from "./shared.js";
import { callWith, type Exported, type ResultRow } from "./table.js";

export function resultLaws(fn: Exported, row: ResultRow): void {
  itTakesEverySource(fn, row, async (result, isAsync) => {
    expect(result instanceof Promise, "the result is a promise").toBe(isAsync);
    expect(await settle(result)).toEqual(row.result);
  });

  it.each(probesFor(row))("law 3: leaves its source ended or closed once (%s)", async (_kind, probe) => {
    const source = probe(row.input);
    await settle(callWith(fn, row, source));
    expect(source.finished).toBe(!row.stopsEarly);
    expectReleased(source);
  });

  it.each(probesFor(row))("law 5: passes the source's very error on (%s)", async (_kind, probe) => {
    const source = probe([], { after: { throws: FAILURE } });
    await expect(settle((async () => await callWith(fn, row, source))())).rejects.toBe(FAILURE);
    expectReleased(source);
  });

  const { failing } = row;
  if (!failing) return;
  it.each(probesFor(row))(
    "laws 3 and 5: a callback's error closes the source and arrives (%s)",
    async (_kind, probe) => {
      const source = probe(row.input);
      await expect(settle((async () => await failing(source as never, fail))())).rejects.toBe(FAILURE);
      expectReleased(source);
    },
  );
}
