import type { AsyncStream, Source, Stream } from "@ir/core/operator";
import { applyTextStep } from "../chunks/index.js";
import { SegmentBuffer, type IsFirm } from "./segment-buffer.js";
import type { SegmentPolicy } from "./segment-options.js";

/** The segments that `Intl.Segmenter` finds in a source's whole text. */
export function segmentsOf(
  source: Source,
  policy: SegmentPolicy,
  isFirm: IsFirm,
): Stream<string> | AsyncStream<string> {
  return applyTextStep<string>(policy.caller, source, (flow) => {
    const buffer = new SegmentBuffer(policy, isFirm);
    return {
      push: (text) => flow.spread(buffer.push(text, false)),
      end: (rest) => flow.spread(buffer.push(rest, true)),
    };
  });
}
