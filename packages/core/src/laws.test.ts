import * as core from "@ir/core";
import { describeLaws } from "@ir/testing";

const input = [1, 2, 3, 4];
const nullish = [undefined, null, undefined];
const same = { input, output: input, nullishOutput: nullish };

describeLaws(core, core.tap, {
  IrError: { notAStream: "an error class" },
  pipe: { notAStream: "function application", badCalls: [[() => core.pipe([], 1), "operator 1"]] },
  map: {
    args: [(n) => [n]],
    input,
    output: [[1], [2], [3], [4]],
    nullishOutput: nullish.map((n) => [n]),
    failing: core.map,
    badCalls: [[() => core.map([], 1), "fn"]],
  },
  tap: { ...same, args: [() => 0], failing: core.tap },
  filter: { args: [(n) => n !== 2], input, output: [1, 3, 4], nullishOutput: nullish, failing: core.filter },
  take: {
    args: [2],
    input,
    output: [1, 2],
    nullishOutput: [undefined, null],
    stopsEarly: true,
    badCalls: [[() => core.take([], -1), "count"]],
  },
  withSignal: { ...same, args: () => [new AbortController().signal], alwaysAsync: true },
  router: [
    { ...same, args: [(n) => [n]], alwaysAsync: true, failing: core.router },
    { ...same, args: [async (n) => [n], { concurrency: 3 }], alwaysAsync: true, departs: { readAhead: "concurrency" } },
  ],
  routerSync: { notAStream: "the sync router" },
});
