/** The bytes on the heap after a full collection. */
export function heapInUse(): number {
  if (!globalThis.gc) throw new Error("Run Node with --expose-gc.");
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
