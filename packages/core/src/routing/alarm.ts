import { createTimer, PENDING, produce } from "../operator/index.js";
import type { Source } from "../operator/index.js";

/** The item that an alarm puts into its stream when the deadline has come. */
export const DUE: unique symbol = /* @__PURE__ */ Symbol();

/** A source with `DUE` among its items, for a step that also acts on time. */
export interface Alarm<T> {
  readonly items: Source<T | typeof DUE>;
  /** A clock that runs only while the consumer waits: otherwise a slow consumer would look like a slow source. */
  now(): number;
  /** When to give `DUE`, on that clock. The step moves it. */
  deadline: number;
}

/** Without `ms` there is nothing to wait for, and the source stays as it is, sync or async. */
export function withAlarm<T>(source: Source<T>, ms: number | undefined): Alarm<T> {
  if (ms === undefined) return { items: source, now: () => 0, deadline: Infinity };
  let waited = 0;
  let waitingSince: number | undefined;
  const items = produce<T | typeof DUE>((context) => {
    const input = context.read(source);
    const timer = createTimer(context);
    return () => {
      const now = timer.now();
      waited += now - (waitingSince ?? now);
      const item = waited >= alarm.deadline ? DUE : input.pull();
      waitingSince = item === PENDING ? now : undefined;
      if (item === PENDING) timer.set(now + alarm.deadline - waited);
      return item;
    };
  });
  const alarm: Alarm<T> = { items, now: () => waited, deadline: Infinity };
  return alarm;
}
