export { chunkings, cutAt, cutEvery, seeded } from "./arbitraries.js";
export { heapInUse } from "./heap.js";
export { describeLaws } from "./laws/describe-laws.js";
export type { LawTable } from "./laws/table.js";
export { asyncOf, asyncProbe, collect, never, outcomeOf, RETURNED, syncProbe } from "./probe.js";
export { flush, record, settle, settlesAtOnce, timeline, useFakeClock, wait } from "./timeline.js";
