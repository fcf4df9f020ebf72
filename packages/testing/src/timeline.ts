import { vi } from "vitest";

/** Fakes the timers and both clocks; `vi.useRealTimers()` undoes it. */
export function useFakeClock(): void {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance"] });
}

export const wait = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Lets every promise that needs no timer settle. */
export const flush = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Says whether a promise settles while the fake clock stands still. */
export async function settlesAtOnce(promise: unknown): Promise<boolean> {
  let settled = false;
  const note = (): boolean => (settled = true);
  Promise.resolve(promise).then(note, note);
  await flush();
  return settled;
}

/** Runs the fake clock until a promise settles, and throws if nothing is left that could settle it. */
export async function settle<T>(promise: T | Promise<T>): Promise<T> {
  for (let timers = 0; !(await settlesAtOnce(promise)); timers++) {
    if (vi.getTimerCount() === 0 || timers > 10_000) throw new Error("The promise never settles.");
    vi.advanceTimersToNextTimer();
  }
  return promise;
}

/**
 * A source from a script such as `"a@0 b@10 end@30"`, in milliseconds from this call. `error@30` fails it; without
 * `end` or `error` it stays silent. Closing it clears its timer.
 */
export function timeline(script: string): AsyncIterableIterator<string> & { closes: number } {
  const start = performance.now();
  const events = script.split(/\s+/).filter(Boolean);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const source = {
    closes: 0,
    async next(): Promise<IteratorResult<string>> {
      const [name, at] = events.shift()?.split("@") ?? [];
      if (name === undefined) return new Promise(() => undefined);
      const early = start + Number(at) - performance.now();
      if (early > 0) await new Promise((resolve) => (timer = setTimeout(resolve, early)));
      if (name === "error") throw new Error("error");
      return name === "end" ? { done: true, value: undefined } : { done: false, value: name };
    },
    return(): Promise<IteratorResult<string>> {
      source.closes++;
      clearTimeout(timer);
      return Promise.resolve({ done: true, value: undefined });
    },
    [Symbol.asyncIterator]: () => source,
  };
  return source;
}

/**
 * Reads a stream on the fake clock and writes it as a `timeline` script. An error is written as its `code` or message.
 * `busyMs` is the time that the consumer spends on each item.
 */
export function record(stream: AsyncIterable<unknown>, busyMs = 0): Promise<string> {
  const start = performance.now();
  const events: string[] = [];
  const note = (name: unknown): number =>
    events.push(`${typeof name === "string" ? name : JSON.stringify(name)}@${performance.now() - start}`);
  const read = async (): Promise<string> => {
    try {
      for await (const item of stream) {
        note(item);
        if (busyMs > 0) await wait(busyMs);
      }
      note("end");
    } catch (error) {
      const { code, message } = error as { code?: string; message: string };
      note(code ?? message);
    }
    return events.join(" ");
  };
  return settle(read());
}
