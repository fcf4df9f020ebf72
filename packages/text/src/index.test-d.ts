import { pipe, type AsyncStream, type Stream } from "@ir/core";
import { asString, decode, encode, lines, overText, sections, trim, words, type Section } from "@ir/text";
import { minInterval } from "@ir/time";
import { expectTypeOf } from "vitest";

declare const bytes: ReadableStream<Uint8Array>;
declare const events: { text?: string; kind: string }[];
declare const asyncEvents: AsyncIterable<(typeof events)[number]>;
type Event = (typeof events)[number];

expectTypeOf(lines(["a", null])).toEqualTypeOf<Stream<string>>();
expectTypeOf(pipe(bytes, decode({ encoding: "latin1" }), words())).toEqualTypeOf<AsyncStream<string>>();
expectTypeOf(pipe(["a"], encode(), asString())).toEqualTypeOf<string>();
expectTypeOf(asString(bytes)).toEqualTypeOf<Promise<string>>();

const access = { read: (event: Event) => event.text, write: (text: string, event: Event) => ({ ...event, text }) };
expectTypeOf(overText(events, access, trim())).toEqualTypeOf<Stream<Event>>();
expectTypeOf(overText(events, access, minInterval(1))).toEqualTypeOf<AsyncStream<Event>>();
expectTypeOf(overText(asyncEvents, access, trim())).toEqualTypeOf<AsyncStream<Event>>();
expectTypeOf(overText(asyncEvents, access, (text) => pipe(text, trim(), words()))).toEqualTypeOf<AsyncStream<Event>>();
expectTypeOf(overText(events, access, (text) => pipe(text, trim(), words()))).toEqualTypeOf<Stream<Event>>();
expectTypeOf(overText(events, access, (text) => pipe(text, words(), minInterval(1)))).toEqualTypeOf<
  AsyncStream<Event>
>();
expectTypeOf(
  pipe(events, overText({ read: (event) => event.text, write: (text, event) => ({ ...event, text }) }, trim())),
).toExtend<Stream<Event>>();
expectTypeOf(
  overText(
    events,
    {
      read: (event) => event.text,
      write: ({ inside, text }: Section) => ({ kind: inside ? "thought" : "text", text }),
    },
    sections("<think>", "</think>"),
  ),
).toEqualTypeOf<Stream<Event>>();

// @ts-expect-error -- numbers are not text
lines([1]);
// @ts-expect-error -- numbers are not text
pipe([1], trim());
// @ts-expect-error -- a string is not a source
lines("a\nb");

type Tagged = { type: "text"; text: string } | { type: "tool" };
declare const tagged: Tagged[];
expectTypeOf([
  ...overText(
    tagged,
    { read: (event) => (event.type === "text" ? event.text : undefined), write: (text) => ({ type: "text", text }) },
    trim(),
  ),
]).toEqualTypeOf<Tagged[]>();
