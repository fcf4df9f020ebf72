import { Readable } from "node:stream";
import { expect, it, vi } from "vitest";
import { asyncOf, asyncProbe, outcomeOf, syncProbe, type Probe, type ProbeOptions } from "../probe.js";
import { settle } from "../timeline.js";
import { argumentsOf, callWith } from "./table.js";
import type { AnyStream, BadCall, Exported, OperatorRow, ResultRow } from "./table.js";

export const FAILURE = { failure: "not an Error, to show that the very value arrives" };

export const fail = (): never => {
  throw FAILURE as unknown;
};

type MakeProbe = (items: unknown[], options?: ProbeOptions) => Probe;
const probes: [kind: string, make: MakeProbe][] = [
  ["sync", syncProbe],
  ["async", asyncProbe],
];

export const probesFor = (row: OperatorRow | ResultRow): typeof probes => probes.slice(0, row.syncOnly ? 1 : 2);

export function expectReleased(source: Probe): void {
  expect(source.closes, "times that the source was closed").toBe(source.finished ? 0 : 1);
  expect(vi.getTimerCount(), "timers left").toBe(0);
}

export async function expectDone(stream: AnyStream): Promise<void> {
  expect(await settle(stream.next())).toEqual({ done: true, value: undefined });
}

/** Every way for a consumer to leave a stream. */
export const exits: Record<string, (stream: AnyStream) => Promise<void>> = {
  async return(stream) {
    expect(await stream.return("value")).toEqual({ done: true, value: "value" });
  },
  async throw(stream) {
    await expect((async () => await stream.throw(FAILURE))()).rejects.toBe(FAILURE);
  },
  async dispose(stream) {
    await (stream[Symbol.asyncDispose] ?? stream[Symbol.dispose] ?? fail).call(stream);
  },
};

function webStream(items: unknown[]): ReadableStream {
  return new ReadableStream({
    start(controller) {
      for (const item of items) controller.enqueue(item);
      controller.close();
    },
  });
}

/** Checks the calling convention: both forms, every kind of source, and a result of the source's kind. */
export function itTakesEverySource(
  fn: Exported,
  row: OperatorRow | ResultRow,
  check: (result: unknown, isAsync: boolean) => Promise<void>,
): void {
  const sources: [string, boolean, () => unknown][] = [
    ["an array", false, () => [...row.input]],
    ["a bare iterator", false, () => ({ next: [].values().next.bind([...row.input].values() as never) })],
    ["an async generator", true, () => asyncOf(row.input)],
    ["a ReadableStream", true, () => webStream(row.input)],
    ["an object with getReader", true, () => ({ getReader: () => webStream(row.input).getReader() })],
    ["a Node stream", true, () => Readable.from([...row.input])],
  ];
  it.each(sources.filter(([, isAsync]) => !isAsync || !row.syncOnly))(
    "takes %s",
    async (_name, sourceIsAsync, make) => {
      const isAsync = sourceIsAsync || row.alwaysAsync === true;
      await check(callWith(fn, row, make()), isAsync);
      if (row.call) return;
      await check((fn(...argumentsOf(row)) as Exported)(make()), isAsync);
    },
  );

  it.skipIf(row.departs?.bareString)("law 9: refuses a bare string, and says to write [text]", () => {
    expect(() => callWith(fn, row, "text")).toThrow(TypeError);
    expect(() => callWith(fn, row, "text")).toThrow("[text]");
  });
}

export function itIsAnOrdinaryIterator(create: () => AnyStream, output: unknown[], endless = false): void {
  it("law 8: is its own iterator, with the runtime's helpers", async () => {
    const stream = create();
    const native = stream[Symbol.asyncIterator] ? asyncOf([]) : (function* () {})();
    const parentOf = (value: unknown): unknown => Object.getPrototypeOf(value);
    const iteratorPrototype = parentOf(parentOf(parentOf(native)));
    expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, stream)).toBe(true);
    expect((stream[Symbol.asyncIterator] ?? stream[Symbol.iterator])?.call(stream)).toBe(stream);
    await stream.return();
  });

  it("law 8: answers overlapping reads in order, and stays done", async () => {
    const stream = create();
    const order: number[] = [];
    const reads = output.map(async (_, index) => {
      const { value } = await stream.next();
      order.push(index);
      return value;
    });
    expect(await settle(Promise.all(reads))).toEqual(output);
    expect(order).toEqual(output.map((_, index) => index));
    if (endless) await stream.return();
    expect((await settle(outcomeOf(stream))).items).toEqual([]);
    await expectDone(stream);
  });
}

export function itRefusesBadArguments(badCalls: BadCall[] = []): void {
  it.each(badCalls.map(([call, argument]) => [argument, call] as const))(
    "law 9: refuses a bad %s",
    (argument, call) => {
      let error: unknown;
      try {
        call();
      } catch (thrown) {
        error = thrown;
      }
      expect(error).toSatisfy((thrown) => thrown instanceof TypeError || thrown instanceof RangeError);
      expect((error as Error).message).toMatch(/^[\w.]+: .+, got .+/s);
      expect((error as Error).message).toContain(argument);
    },
  );
}
