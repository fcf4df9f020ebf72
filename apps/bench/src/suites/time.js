import { heapGrowth } from "../heap.js";

const ITEMS = 1_000_000;
const CALLS = 1_000_000;
const BATCH_SIZE = 100;
/** ix sits out the last quiet period, so it is kept short. */
const QUIET_MS = 10;
const LIMIT_MS = 1000;

async function* countAsync(count) {
  for (let i = 0; i < count; i++) yield i;
}

async function last(items) {
  let latest;
  for await (const item of items) latest = item;
  return latest;
}

async function first(items) {
  let earliest;
  for await (const item of items) earliest ??= item;
  return earliest;
}

const lastOfBatches = async (batches) => (await last(batches)).at(-1);

/** Each entry loads a library and gives its four operators as `(source) => result`. */
const libraries = {
  "for await": () => ({ debounce: last, throttle: first, batch: last, timeout: last }),
  async "@ir"() {
    const { batch, debounce, throttle, timeout } = await import("@ir/time");
    return {
      debounce: (source) => last(debounce(source, QUIET_MS)),
      throttle: (source) => first(throttle(source, QUIET_MS)),
      batch: (source) => lastOfBatches(batch(source, { size: BATCH_SIZE, ms: LIMIT_MS })),
      timeout: (source) => last(timeout(source, { idleMs: LIMIT_MS })),
    };
  },
  async ix() {
    const { from } = await import("ix/asynciterable");
    const { bufferCountOrTime, debounce, throttle, timeout } = await import("ix/asynciterable/operators");
    return {
      debounce: (source) => last(from(source).pipe(debounce(QUIET_MS))),
      throttle: (source) => first(from(source).pipe(throttle(QUIET_MS))),
      batch: (source) => lastOfBatches(from(source).pipe(bufferCountOrTime(BATCH_SIZE, LIMIT_MS))),
      timeout: (source) => last(from(source).pipe(timeout(LIMIT_MS))),
    };
  },
};

function contestants(names, operator, count) {
  const setUp = (name) => async () => {
    const operators = await libraries[name]();
    // The others run first, so that no library's shared code sees only the timed operator.
    for (const run of Object.values(operators)) await run(countAsync(10_000));
    return () => operators[operator](countAsync(count));
  };
  return Object.fromEntries(names.map((name) => [name, setUp(name)]));
}

const contests = (operator, within) => [
  {
    title: `${operator} beside a bare loop, 1,000,000 items`,
    contestants: contestants(["for await", "@ir"], operator, ITEMS),
    targets: [{ within, of: "for await" }],
  },
  {
    // A tenth of the items, as a million would take ix minutes over all runs.
    title: `${operator} beside ix, 100,000 items`,
    runs: 2,
    contestants: contestants(["ix", "@ir"], operator, ITEMS / 10),
    targets: [{ faster: 2, than: "ix" }],
  },
];

const callDebounced = (load) => async () => {
  const debounce = await load();
  let latest;
  const debounced = debounce((value) => (latest = value), LIMIT_MS);
  return () => {
    for (let i = 0; i < CALLS; i++) debounced(i);
    debounced.flush();
    return latest;
  };
};

export default [
  ...contests("debounce", 2),
  ...contests("throttle", 2),
  ...contests("batch", 2),
  ...contests("timeout", 3),
  {
    title: "a debounced function, 1,000,000 calls",
    contestants: {
      lodash: callDebounced(async () => (await import("lodash")).default.debounce),
      "@ir": callDebounced(async () => (await import("@ir/time")).debounce),
      "es-toolkit": callDebounced(async () => (await import("es-toolkit")).debounce),
    },
    targets: [{ within: 1, of: "lodash" }],
  },
  {
    title: "heap growth over 1,000,000 items",
    async measure() {
      async function* counted(onItem) {
        for (let i = 0; i < ITEMS; i++) yield onItem() ?? i;
      }
      const figures = [];
      for (const [label, run] of Object.entries(await libraries["@ir"]())) {
        figures.push(await heapGrowth(label, ITEMS, (onItem) => run(counted(onItem))));
      }
      return figures;
    },
  },
];
