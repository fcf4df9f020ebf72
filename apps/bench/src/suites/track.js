import { heapGrowth } from "../heap.js";

const NUMBERS = 500_000;
const POINTS = 100_000;

/** A wandering signal with noise, the same in every process. */
function signal(length) {
  return Float64Array.from({ length }, (_, i) => 50 * Math.sin(i / 300) + ((i * 7919) % 101) / 10);
}

/** The libraries sum in different ways, so results are compared to six digits. */
const rounded = (...numbers) => numbers.map((number) => number.toPrecision(6));

const loadOurs = () => import("@ir/track");

function numberContest(title, options, faster) {
  const setUp = (load, clock) => async () => {
    const { NumberTracker } = await load();
    const samples = signal(NUMBERS);
    return () => {
      const tracker = new NumberTracker({ ...options, ...clock });
      let result;
      for (let i = 0; i < samples.length; i++) result = tracker.seen(samples[i]);
      return rounded(result.total, result.min, result.max, result.avg);
    };
  };
  return {
    title,
    contestants: {
      ixfx: setUp(() => import("ixfx/trackers")),
      "@ir": setUp(loadOurs),
      // Each sample is stamped with the time. This row shows what is left without the cost of reading the clock.
      "@ir, with a constant `now`": setUp(loadOurs, { now: () => 0 }),
    },
    targets: [{ faster, than: "ixfx" }],
  };
}

function pointContest(title, options) {
  const setUp = (load) => async () => {
    const { PointTracker } = await load();
    const points = Array.from(signal(POINTS), (y, i) => ({ x: i / 3, y }));
    return () => {
      const tracker = new PointTracker(options);
      let result;
      for (const point of points) result = tracker.seen(point);
      return rounded(result.fromInitial.distanceFromLast, tracker.x, tracker.y);
    };
  };
  return {
    title,
    runs: 3,
    contestants: { ixfx: setUp(() => import("ixfx/geometry")), "@ir": setUp(loadOurs) },
    targets: [{ faster: 3, than: "ixfx" }],
  };
}

/** Each entry gives, for a window of `size` samples, a function that takes one sample. */
const windowed = {
  "NumberTracker, window": ({ NumberTracker }, size) => {
    const tracker = new NumberTracker({ window: size });
    return (sample) => tracker.seen(sample);
  },
  "NumberTracker, windowMs": ({ NumberTracker }, size) => {
    let time = 0;
    const tracker = new NumberTracker({ windowMs: size, now: () => time });
    return (sample) => (time++, tracker.seen(sample));
  },
  "PointTracker, window": ({ PointTracker }, size) => {
    const tracker = new PointTracker({ window: size });
    return (sample) => tracker.seen({ x: sample, y: -sample });
  },
  movingAverage: ({ movingAverage }, size) => movingAverage(size),
  movingMedian: ({ movingMedian }, size) => movingMedian(size),
};

function timeToFeed(feed, samples) {
  const start = performance.now();
  for (let i = 0; i < samples.length; i++) feed(samples[i]);
  return performance.now() - start;
}

export default [
  numberContest("NumberTracker.seen, 500,000 samples, nothing stored", {}, 5),
  numberContest("NumberTracker.seen, 500,000 samples, sampleLimit 1,000", { sampleLimit: 1000 }, 4),
  pointContest("PointTracker.seen, 100,000 points, nothing stored", {}),
  pointContest("PointTracker.seen, 100,000 points, sampleLimit 1,000", { sampleLimit: 1000 }),
  {
    title: "cost per sample at a window of 100,000 beside one of 100",
    async measure() {
      const ours = await loadOurs();
      const samples = signal(NUMBERS);
      return Object.entries(windowed).map(([label, create]) => {
        const feeds = [create(ours, 100), create(ours, 100_000)];
        const best = [Infinity, Infinity];
        // The first round fills the windows, and does not count.
        for (const feed of feeds) timeToFeed(feed, samples);
        for (let round = 0; round < 4; round++) {
          for (const [i, feed] of feeds.entries()) best[i] = Math.min(best[i], timeToFeed(feed, samples));
        }
        // A median costs O(log n), so it is shown without the target of the O(1) statistics.
        return { label, value: best[1] / best[0], unit: "×", atMost: label === "movingMedian" ? undefined : 2 };
      });
    },
  },
  {
    title: "heap growth over 10,000,000 samples",
    async measure() {
      const ours = await loadOurs();
      const count = 10_000_000;
      const numbers = (tracker) => (sample) => tracker.seen(sample);
      const points = (tracker) => (sample) => tracker.seen({ x: sample, y: -sample });
      const feeds = {
        "NumberTracker, nothing stored": numbers(new ours.NumberTracker()),
        "NumberTracker, sampleLimit 1,000": numbers(new ours.NumberTracker({ sampleLimit: 1000 })),
        "NumberTracker, window 1,000": numbers(new ours.NumberTracker({ window: 1000 })),
        "NumberTracker, windowMs": windowed["NumberTracker, windowMs"](ours, 1000),
        "PointTracker, nothing stored": points(new ours.PointTracker()),
        "PointTracker, window 1,000": points(new ours.PointTracker({ window: 1000 })),
      };
      const figures = [];
      for (const [label, feed] of Object.entries(feeds)) {
        // Typed arrays keep their contents outside the heap, so that memory is counted as well.
        const buffers = [];
        const figure = await heapGrowth(label, count, (onItem) => {
          for (let i = 1; i <= count; i++) {
            feed(Math.sin(i / 300));
            onItem();
            if (i === count / 10 || i === count) buffers.push(process.memoryUsage().arrayBuffers);
          }
        });
        figures.push({ ...figure, value: figure.value + Math.max(buffers[1] - buffers[0], 0) / 1e6 });
      }
      return figures;
    },
  },
];
