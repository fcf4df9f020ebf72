/**
 * How much the heap grows, in MB, between a tenth of `count` items and the last one.
 * `run` gets a function to call once for each item.
 */
export async function heapGrowth(label, count, run) {
  const heaps = [];
  let seen = 0;
  await run(() => {
    if (++seen !== count / 10 && seen !== count) return;
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed);
  });
  return { label, value: (heaps[1] - heaps[0]) / 1e6, unit: " MB", atMost: 1 };
}
