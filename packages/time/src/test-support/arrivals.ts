import { record, timeline } from "@ir/testing";
import fc from "fast-check";

/** Rising arrival times in bursts and lulls. */
export const arrivalTimes = fc
  .array(fc.oneof(fc.constant(0), fc.nat(15), fc.nat(150)), { maxLength: 25, size: "max" })
  .map((gaps) => {
    let at = 0;
    return gaps.map((gap) => (at += gap));
  });

/** A source that gives "0", "1" and so on at the given times, and ends `restMs` after the last. */
export function arriving(times: number[], restMs = 0): ReturnType<typeof timeline> {
  return timeline(`${times.map((at, index) => `${index}@${at}`).join(" ")} end@${(times.at(-1) ?? 0) + restMs}`);
}

/** Reads a stream of `arriving` items, or of arrays of them, and gives their indices and when each output left. */
export async function departures(
  stream: AsyncIterable<unknown>,
  busyMs = 0,
): Promise<{ indices: number[]; times: number[] }> {
  const events = (await record(stream, busyMs)).split(" ").map((event) => event.split("@") as [string, string]);
  const [ending] = events.pop() ?? [];
  if (ending !== "end") throw new Error(`The stream failed with ${String(ending)}.`);
  return {
    indices: events.flatMap(([output]) => output.match(/\d+/g) ?? []).map(Number),
    times: events.map(([, at]) => Number(at)),
  };
}

export const gapsOf = (times: number[]): number[] => times.slice(1).map((at, index) => at - (times[index] as number));
