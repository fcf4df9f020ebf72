import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { useFakeClock } from "../timeline.js";
import { operatorLaws } from "./operator-laws.js";
import { resultLaws } from "./result-laws.js";
import { itRefusesBadArguments } from "./shared.js";
import { sourceLaws } from "./source-laws.js";
import type { Exported, LawTable, Tap } from "./table.js";

/** Holds every export of an entry point to the laws, and fails when the table and the exports differ. */
export function describeLaws(exports: Record<string, unknown>, tap: Tap, table: LawTable): void {
  it("has a row in the law table for each export", () => {
    expect(Object.keys(table).sort()).toEqual(Object.keys(exports).sort());
  });

  for (const [name, rows] of Object.entries(table)) {
    const fn = exports[name] as Exported;
    for (const row of [rows].flat()) {
      if ("notAStream" in row && !row.badCalls?.length) continue;
      describe(name, () => {
        beforeEach(useFakeClock);
        afterEach(() => vi.useRealTimers());
        if ("create" in row) sourceLaws(row);
        else if ("result" in row) resultLaws(fn, row);
        else if ("input" in row) operatorLaws(fn, row, tap);
        itRefusesBadArguments(row.badCalls);
      });
    }
  }
}
