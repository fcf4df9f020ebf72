import { filter, map, pipe, take, type AsyncStream, type Stream } from "@ir/core";
import { expectTypeOf } from "vitest";

declare const numbers: AsyncIterable<number>;
declare const mixed: (string | number)[];
declare const web: ReadableStream<string>;

expectTypeOf(
  pipe(
    [1],
    map((n) => n + 1),
    take(1),
    filter((n) => n > 1),
    map((n) => n.toFixed()),
  ),
).toEqualTypeOf<Stream<string>>();
expectTypeOf(
  pipe(
    numbers,
    take(2),
    map(async (n) => n + 1),
    filter((n) => n > 1),
    map((n) => [n]),
  ),
).toEqualTypeOf<AsyncStream<number[]>>();
expectTypeOf(
  pipe(
    mixed,
    filter((x) => typeof x === "string"),
    map((text) => text.length),
  ),
).toEqualTypeOf<Stream<number>>();
expectTypeOf(
  pipe(
    web,
    filter(Boolean),
    map((text) => text.length),
  ),
).toEqualTypeOf<AsyncStream<number>>();

// An operator kept in a variable still follows its source's kind.
const double = map((n: number) => n * 2);
expectTypeOf(double([1])).toEqualTypeOf<Stream<number>>();
expectTypeOf(pipe(numbers, double, double)).toEqualTypeOf<AsyncStream<number>>();
// @ts-expect-error the items are not numbers
pipe(web, double);
// @ts-expect-error a string is not a source
map("text", (letter) => letter);

export function inGenericCode<T>(source: AsyncIterable<T>): AsyncStream<T[]> {
  return pipe(
    source,
    take(1),
    map((item) => [item]),
  );
}
