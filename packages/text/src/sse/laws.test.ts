import { tap } from "@ir/core";
import { describeLaws } from "@ir/testing";
import * as entry from "@ir/text/sse";
import { skipsNullish } from "../test-support/text-laws.js";

const [a, b] = ["a", "b"].map((data) => ({ event: "message", data, id: undefined }));

describeLaws(entry, tap, {
  sse: {
    args: [{ flush: true }],
    input: ["da", "ta: a\n\n", "data: b\n"],
    output: [a, b],
    outputOnError: [a],
    departs: skipsNullish,
    badCalls: [[() => entry.sse([], { flush: 1 }), "flush"]],
  },
});
