import { flatMap, recover, router } from "@ir/core";
import { asyncProbe, collect, flush, outcomeOf } from "@ir/testing";
import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";

describe.each([
  ["flatMap", (open) => flatMap(asyncProbe([1]), open)],
  ["recover", (open) => recover(asyncProbe([], { after: { throws: "failed" } }), open)],
])("%s closes its callback's source once", (_, make) => {
  it("when it comes after the stream has closed", async () => {
    const inner = asyncProbe([1]);
    let answer;
    const stream = make(() => new Promise((resolve) => (answer = resolve)));
    const read = stream.next();
    await flush();
    await stream.return();
    answer(inner);
    await flush();
    expect([(await read).done, inner.reads, inner.closes]).toEqual([true, 0, 1]);
  });

  it("when the callback itself closes the stream", async () => {
    const inner = asyncProbe([1]);
    const stream = make(() => (void stream.return(), inner));
    expect(await collect(stream)).toEqual([]);
    await flush();
    expect([inner.reads, inner.closes]).toEqual([0, 1]);
  });

  it("when it is being read", async () => {
    const inner = asyncProbe([1, 2]);
    const stream = make(async () => inner);
    await stream.next();
    await stream.return();
    await flush();
    expect(inner.closes).toBe(1);
  });
});

it("router gives the error of a Node stream that failed while it waited its turn", async () => {
  const error = new Error("no such file");
  const file = new Readable({ construct: (done) => setImmediate(done, error), read() {} });
  const afterFailure = new Promise((resolve) => file.on("close", () => resolve("first")));
  expect(await outcomeOf(router([afterFailure, file], (result) => result, { concurrency: 2 }))).toEqual({
    items: ["first"],
    error,
  });
});
