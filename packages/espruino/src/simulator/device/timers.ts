/** The least period of an interval. A board allows 0.1 ms, but its interpreter cannot keep that up. */
const SHORTEST_PERIOD_MS = 1;

export interface DeviceTimer {
  id: number;
  due: number;
  /** Only an interval has one. */
  period: number | undefined;
}

/** When the device's timers are due. The firmware holds their callbacks, and gives its own timers negative ids. */
export class Timers {
  readonly #timers = new Map<number, DeviceTimer>();

  set(id: number, now: number, delay: number, repeats: boolean): void {
    const period = repeats ? Math.max(delay, SHORTEST_PERIOD_MS) : undefined;
    this.#timers.set(id, { id, due: now + (period ?? delay), period });
  }

  delete(id: number): void {
    this.#timers.delete(id);
  }

  clear(): void {
    this.#timers.clear();
  }

  next(accepts: (timer: DeviceTimer) => boolean = () => true): DeviceTimer | undefined {
    let first: DeviceTimer | undefined;
    for (const timer of this.#timers.values()) if ((!first || timer.due < first.due) && accepts(timer)) first = timer;
    return first;
  }

  /** Notes that a timer has fired. An interval skips the turns that it missed. */
  advance(timer: DeviceTimer, now: number): void {
    if (timer.period === undefined) this.#timers.delete(timer.id);
    else timer.due += Math.max(Math.ceil((now - timer.due) / timer.period), 1) * timer.period;
  }
}
