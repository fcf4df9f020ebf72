import { expect, it, vi } from "vitest";
import { settle, settlesAtOnce } from "../timeline.js";
import { exits, expectDone, itIsAnOrdinaryIterator } from "./shared.js";
import type { AnyStream, SourceRow } from "./table.js";

export function sourceLaws(row: SourceRow): void {
  const create = row.create as () => AnyStream;
  itIsAnOrdinaryIterator(create, row.output, row.endless);

  it("law 1: arms no timer before the first next()", () => {
    create();
    expect(vi.getTimerCount()).toBe(0);
  });

  it("law 3: leaves no timer, however and whenever it is left", async () => {
    for (const leave of Object.values(exits)) {
      for (let reads = 0; reads <= row.output.length; reads++) {
        const stream = create();
        for (let i = 0; i < reads; i++) await settle(stream.next());
        await settle(leave(stream));
        expect(vi.getTimerCount()).toBe(0);
        await expectDone(stream);
      }
    }
  });

  it("law 4: return() settles at once, and so do the pending reads", async () => {
    const stream = create();
    const reads = [...row.output, "one more"].map(() => stream.next());
    expect(await settlesAtOnce(Promise.all([stream.return(), ...reads]))).toBe(true);
    expect(vi.getTimerCount()).toBe(0);
  });
}
