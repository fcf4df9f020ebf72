import { tap } from "@ir/core";
import { describeLaws } from "@ir/testing";
import * as chain from "@ir/text/chain";

describeLaws(chain, tap, {
  nz: {
    call: (source) => chain.nz(source).drop(0).value(),
    alwaysAsync: true,
    input: [1, 2],
    output: [1, 2],
    nullishOutput: [undefined, null, undefined],
    failing: (source, fail) => chain.nz(source).map(fail).value(),
    badCalls: [
      [() => chain.nz(1), "source"],
      [() => chain.nz([]).take(-1), "count"],
      [() => chain.nz([]).pipe(() => 1), "result"],
    ],
  },
});
