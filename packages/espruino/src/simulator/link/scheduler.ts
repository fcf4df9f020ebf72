import { Timer } from "@ir/core/operator";

/** Work that keeps falling due at once gives the host's event loop a turn after this long. */
const LONGEST_RUN_MS = 10;

/** One pending call, which can be moved. */
export interface Alarm {
  /** `Infinity` cancels it. */
  set(time: number): void;
  remove(): void;
}

/**
 * Runs the model's alarms in order of time on one host timer. Within an alarm, `now()` is the time that it was set
 * for, so a host timer that fires late delays results but does not slow the link.
 */
export class Scheduler {
  #alarms: { time: number; run: () => void }[] = [];
  readonly #timer = new Timer(() => {
    this.#runStart = this.#timer.now();
    this.#drain();
  });
  #alarmTime: number | undefined;
  #isRunning = false;
  #isQueued = false;
  #runStart = 0;
  #runEnd = -Infinity;

  now(): number {
    return this.#alarmTime ?? this.#timer.now();
  }

  /** The time on the host's clock, which is ahead of `now()` within a late alarm. */
  hostNow(): number {
    return this.#timer.now();
  }

  /** Of alarms set for one time, the one made first runs first. */
  alarm(run: () => void): Alarm {
    const alarm = { time: Infinity, run };
    this.#alarms.push(alarm);
    return {
      set: (time) => {
        alarm.time = time;
        if (this.#alarmTime === undefined) this.#arm();
      },
      remove: () => {
        this.#alarms = this.#alarms.filter((other) => other !== alarm);
      },
    };
  }

  start(): void {
    this.#isRunning = true;
    this.#arm();
  }

  /** Holds all alarms, and leaves no host timer. */
  stop(): void {
    this.#isRunning = false;
    this.#timer.clear();
  }

  #next(): { time: number; run: () => void } {
    return this.#alarms.reduce((first, alarm) => (alarm.time < first.time ? alarm : first));
  }

  #arm(): void {
    if (!this.#isRunning || this.#isQueued) return;
    const { time } = this.#next();
    const now = this.#timer.now();
    if (now - this.#runEnd > 1) this.#runStart = now;
    if (time === Infinity) this.#timer.clear();
    else if (time > now || now - this.#runStart > LONGEST_RUN_MS) this.#timer.set(time);
    else {
      this.#isQueued = true;
      void Promise.resolve().then(() => {
        this.#isQueued = false;
        this.#drain();
      });
    }
  }

  #drain(): void {
    const until = this.#timer.now();
    try {
      for (let alarm; this.#isRunning && (alarm = this.#next()).time <= until;) {
        this.#alarmTime = alarm.time;
        alarm.time = Infinity;
        alarm.run();
      }
    } finally {
      this.#alarmTime = undefined;
      this.#runEnd = this.#timer.now();
      this.#arm();
    }
  }
}
