import { checkDuration, createTimer, PENDING, produce, type AsyncStream } from "@ir/core/operator";

/**
 * Ticks every `ms` from the first read, without drift, and gives each tick's number from 0.
 *
 * Ticks that pass while the consumer is busy or the timer is late are skipped, and so are their numbers.
 * @example
 * ticks(100); // 0@100 1@200 2@300 …
 * ticks(100); // 0@100 3@400 6@700 … for a consumer that takes 250 ms over each
 */
export function ticks(ms: number): AsyncStream<number> {
  checkDuration("ticks", "ms", ms);
  return produce((context) => {
    let state: "idle" | "waiting" | "due" = "idle";
    let start: number | undefined;
    let count = 0;
    const timer = createTimer(context, () => (state = "due"));
    return () => {
      const now = timer.now();
      start ??= now;
      const elapsedTicks = ms > 0 ? (now - start) / ms : 0;
      if (state === "due") {
        state = "idle";
        count = Math.max(count, Math.floor(elapsedTicks));
        return count - 1;
      }
      if (state === "idle") {
        state = "waiting";
        count = Math.max(count + 1, Math.ceil(elapsedTicks));
        timer.set(start + count * ms);
      }
      return PENDING;
    };
  });
}
