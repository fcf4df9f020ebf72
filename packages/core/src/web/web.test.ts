import { chunks, map, merge, range, take, toReadableStream, toTransformStream } from "@ir/core";
import { asyncProbe, collect, flush, outcomeOf, settlesAtOnce, syncProbe } from "@ir/testing";
import { describe, expect, it, vi } from "vitest";

const read = (stream) => outcomeOf(stream[Symbol.asyncIterator]());

describe.each([syncProbe, asyncProbe])("toReadableStream", (probe) => {
  it("reads only when it is read, and closes the source when it is cancelled", async () => {
    const source = probe([1, 2, 3]);
    const reader = toReadableStream(source).getReader();
    await flush();
    expect(source.reads).toBe(0);
    await reader.read();
    await flush();
    await reader.cancel();
    expect([source.reads, source.closes]).toEqual([1, 1]);
  });

  it("gives every item before an error", async () => {
    const stream = toReadableStream(probe([1, undefined], { after: { throws: "broken" } }));
    expect(await read(stream)).toEqual({ items: [1, undefined], error: "broken" });
  });
});

it("toReadableStream cancels while its source is silent, and feeds a Response", async () => {
  const source = asyncProbe([], { after: "silence" });
  const reader = toReadableStream(source).getReader();
  const pending = reader.read();
  await flush();
  await reader.cancel();
  expect([(await pending).done, source.closes]).toEqual([true, 1]);
  expect(await new Response(toReadableStream([Uint8Array.of(104, 105)])).text()).toBe("hi");
});

describe("toTransformStream", () => {
  const endless = (cancel) => new ReadableStream({ pull: (controller) => controller.enqueue(1), cancel });

  it("is a TransformStream that flushes what the operator holds", async () => {
    const transform = toTransformStream(chunks(2));
    expect(transform).toBeInstanceOf(TransformStream);
    expect(await collect(toReadableStream(range(0, 3)).pipeThrough(transform))).toEqual([[0, 1], [2]]);
  });

  it("makes a write wait for a read", async () => {
    const { readable, writable } = toTransformStream(map(String));
    const writing = writable.getWriter().write(1);
    expect(await settlesAtOnce(writing)).toBe(false);
    expect((await readable.getReader().read()).value).toBe("1");
    expect(await settlesAtOnce(writing)).toBe(true);
  });

  it("emits while nothing is written", async () => {
    const { readable } = toTransformStream((source) => merge(source, ["extra"]));
    expect(await collect(take(readable, 1))).toEqual(["extra"]);
  });

  it("passes a cancel upstream with its reason", async () => {
    const cancel = vi.fn();
    const reader = endless(cancel)
      .pipeThrough(toTransformStream(map(String)))
      .getReader();
    await reader.read();
    await reader.cancel("enough");
    await flush();
    expect(cancel.mock.calls).toEqual([["enough"]]);
  });

  it("passes an abort downstream", async () => {
    const { readable, writable } = toTransformStream(map(String));
    await writable.abort("broken");
    expect((await read(readable)).error).toBe("broken");
  });

  it.each([
    ["ends early", take(1), { items: [1] }, { code: "CLOSED" }],
    [
      "fails",
      map((n, index) => (index ? JSON.parse("?") : n)),
      { items: [1], error: { name: "SyntaxError" } },
      { name: "SyntaxError" },
    ],
  ])("stops the writer when the operator %s", async (_what, operator, outcome, reason) => {
    const cancel = vi.fn();
    expect(await read(endless(cancel).pipeThrough(toTransformStream(operator)))).toMatchObject(outcome);
    await flush();
    expect(cancel.mock.calls).toMatchObject([[reason]]);
  });
});
