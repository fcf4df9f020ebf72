import { getEventListeners } from "node:events";
import { flush, settlesAtOnce } from "@ir/testing";
import { debounce, throttle } from "@ir/time";
import { describe, expect, it, vi } from "vitest";
import { onFakeClock, stallableClock } from "../test-support/clock.js";

onFakeClock();

/** Makes the calls of a script such as `"a@0 b@10"`, and writes the runs in the same way. */
function runsOf(wrap, script) {
  const start = performance.now();
  const runs = [];
  const paced = wrap((name) => runs.push(`${name}@${performance.now() - start}`));
  for (const [name, at] of script.split(" ").map((call) => call.split("@"))) {
    const early = start + Number(at) - performance.now();
    if (early > 0) vi.advanceTimersByTime(early);
    paced(name);
  }
  vi.runAllTimers();
  return runs.join(" ");
}

it.each([
  [50, {}, "a@0 b@10 c@100", "b@60 c@150"],
  [50, { maxWait: 100 }, "a@0 b@30 c@60 d@90 e@120", "d@100 e@170"],
  [50, { leading: true }, "a@0 b@10 c@20 d@200", "a@0 c@70 d@200"],
  [0, {}, "a@0 b@0", "b@0"],
  [2 ** 32, {}, "a@0", `a@${2 ** 32}`],
  [Infinity, { leading: true }, "a@0 b@10", "a@0"],
])("debounce at %d with %j runs %s as %s", (ms, options, script, expected) => {
  expect(runsOf((fn) => debounce(fn, ms, options), script)).toBe(expected);
});

it.each([
  [100, {}, "a@0 b@10 c@20 d@110 e@400", "a@0 c@100 d@200 e@400"],
  [100, { leading: false }, "a@0 b@10 c@110 d@400", "b@100 c@200 d@500"],
  [100, { trailing: false }, "a@0 b@10 c@100 d@199", "a@0 c@100"],
  [0, {}, "a@0 b@0", "a@0 b@0"],
  [Infinity, {}, "a@0 b@10", "a@0"],
])("throttle at %d with %j runs %s as %s", (ms, options, script, expected) => {
  expect(runsOf((fn) => throttle(fn, ms, options), script)).toBe(expected);
});

describe.each([
  ["debounce", (fn, options) => debounce(fn, 100, { maxWait: 100, ...options })],
  ["throttle", (fn, options) => throttle(fn, 100, { leading: false, ...options })],
])("a function under %s", (_name, wrap) => {
  it("gets the latest call's arguments and this", async () => {
    const paced = wrap(function (...args) {
      return [this, ...args];
    });
    paced.call("first", 1);
    const outcome = paced.call("second", 2, 3);
    vi.advanceTimersByTime(100);
    expect(await outcome).toEqual(["second", 2, 3]);
  });

  it("resolves a superseded call at that moment", async () => {
    const paced = wrap(async (n) => n);
    const first = paced(1);
    expect(await settlesAtOnce(first)).toBe(false);
    const second = paced(2);
    expect(await first).toBeUndefined();
    vi.advanceTimersByTime(100);
    expect(await second).toBe(2);
  });

  it.each([
    ["throws", () => JSON.parse("{")],
    ["rejects", async () => JSON.parse("{")],
  ])("gives the error when it %s, and goes on working", async (_how, fail) => {
    const paced = wrap((fn) => fn());
    const failed = paced(fail);
    vi.advanceTimersByTime(100);
    await expect(failed).rejects.toThrow(SyntaxError);
    paced(() => "fine");
    expect(await paced.flush()).toBe("fine");
  });

  it("runs once on flush, and not at all on cancel", async () => {
    const { signal } = new AbortController();
    const fn = vi.fn((n) => n);
    const paced = wrap(fn, { signal });
    const state = () => [paced.pending, vi.getTimerCount(), getEventListeners(signal, "abort").length];
    expect(state()).toEqual([false, 0, 0]);
    const flushed = [paced(1), paced(2)];
    expect(state()).toEqual([true, 1, 1]);
    flushed.push(paced.flush(), paced.flush());
    expect(fn).toHaveBeenCalledOnce();
    expect(state()).toEqual([false, 0, 0]);
    const cancelled = paced(3);
    paced.cancel();
    expect(state()).toEqual([false, 0, 0]);
    expect(await Promise.all([...flushed, cancelled])).toEqual([undefined, 2, 2, undefined, undefined]);
    expect(fn).toHaveBeenCalledOnce();
  });

  it("leads again after cancel", () => {
    const fn = vi.fn();
    const paced = wrap(fn, { leading: true });
    paced(1);
    paced(2);
    paced.cancel();
    paced(3);
    expect(fn.mock.calls).toEqual([[1], [3]]);
  });

  it("stops for good on an abort, with no unhandled rejection", async () => {
    const controller = new AbortController();
    const fn = vi.fn();
    const paced = wrap(fn, { signal: controller.signal });
    const waiting = paced();
    controller.abort("stop");
    const later = paced();
    await flush();
    await expect(waiting).rejects.toBe("stop");
    await expect(later).rejects.toBe("stop");
    expect([paced.pending, fn.mock.calls, getEventListeners(controller.signal, "abort")]).toEqual([false, [], []]);
  });

  it("may call itself", () => {
    const runs = [];
    const paced = wrap((n) => runs.push(`${n}@${performance.now()}`) < 3 && void paced(n + 1));
    paced(1);
    vi.runAllTimers();
    expect(runs).toEqual(["1@100", "2@200", "3@300"]);
  });

  it("still runs within a loop that never yields", () => {
    const stall = stallableClock();
    const fn = vi.fn();
    const paced = wrap(fn);
    for (let at = 0; at <= 120; at += 30, stall(30)) paced(at);
    expect(fn.mock.calls).toEqual([[120]]);
  });

  it("arms one timer for many calls, whatever the wall clock does", () => {
    const arm = vi.spyOn(globalThis, "setTimeout");
    const fn = vi.fn();
    const paced = wrap(fn);
    for (let i = 0; i < 100; i++) {
      paced(i);
      vi.setSystemTime(Date.now() - 3_600_000);
      vi.advanceTimersByTime(1);
    }
    expect(fn.mock.calls).toEqual([[99]]);
    expect(arm).toHaveBeenCalledOnce();
  });
});
