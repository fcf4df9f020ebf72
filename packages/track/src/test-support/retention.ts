import type { TrackerOptions } from "@ir/track";
import fc from "fast-check";

const sometimes = (max: number) => fc.option(fc.integer({ min: 1, max }), { nil: undefined, freq: 2 });

/** Any mix of the options that say what is stored. */
export const retentions: fc.Arbitrary<TrackerOptions> = fc.oneof(
  fc.constant({}),
  fc.constant({ storeIntermediate: true }),
  fc.record({ window: fc.integer({ min: 1, max: 20 }) }),
  fc.record({
    window: sometimes(20),
    windowMs: sometimes(200),
    sampleLimit: sometimes(8),
    resetAfterSamples: sometimes(30),
  }),
);

/** The storage rules, written the slow and obvious way. */
export class PlainStore<Value> {
  /** What the statistics cover. */
  covered: { value: Value; at: number; position: number }[] = [];
  seenCount = 0;
  invalidCount = 0;
  resets = 0;
  readonly #options: TrackerOptions;

  constructor(options: TrackerOptions) {
    this.#options = options;
  }

  get stored(): PlainStore<Value>["covered"] {
    const storesAll = Object.values(this.#options).some(Boolean);
    return this.covered.filter((_, index) => storesAll || index === 0 || index === this.covered.length - 1);
  }

  add(value: Value, at: number): void {
    const { resetAfterSamples = Infinity, sampleLimit = Infinity } = this.#options;
    if (this.covered.length > resetAfterSamples) this.reset();
    if (this.covered.length > 2 * sampleLimit) this.trim(sampleLimit);
    this.covered.push({ value, at, position: ++this.seenCount + this.invalidCount });
    this.age(at);
  }

  age(now: number): void {
    const { window = Infinity, windowMs = Infinity } = this.#options;
    const samples = this.seenCount + this.invalidCount;
    this.covered = this.covered.filter(({ at, position }) => at > now - windowMs && position > samples - window);
  }

  trim(limit: number): void {
    if (this.stored.length > limit) this.covered = this.covered.slice(this.covered.length - limit);
  }

  reset(): void {
    this.covered = [];
    this.seenCount = this.invalidCount = 0;
    this.resets++;
  }
}

/** A long run of samples, with a wait, a trim or a reset now and then. */
export function actionsWith(sample: fc.Arbitrary<object>): fc.Arbitrary<object[]> {
  const action = fc.oneof(
    { weight: 40, arbitrary: sample },
    { weight: 15, arbitrary: fc.record({ wait: fc.nat(60) }) },
    { weight: 2, arbitrary: fc.record({ trim: fc.nat(6) }) },
    { weight: 1, arbitrary: fc.constant({ reset: true }) },
  );
  return fc.array(action, { maxLength: 120, size: "max" });
}
