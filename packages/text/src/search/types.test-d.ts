import { pipe } from "@ir/core";
import type { AsyncStream, Stream } from "@ir/core/operator";
import { after, matchAll, replace, sections, split, tokenize, type Section } from "@ir/text";
import { expectTypeOf } from "vitest";

declare const bytes: AsyncIterable<Uint8Array>;

expectTypeOf(after(["a"], /a/, { required: true })).toEqualTypeOf<Stream<string>>();
expectTypeOf(pipe(bytes, after("a"), split(/,/))).toEqualTypeOf<AsyncStream<string>>();
expectTypeOf(sections(bytes, "<", ">")).toEqualTypeOf<AsyncStream<Section>>();
expectTypeOf(matchAll(["a"], /a/g)).toEqualTypeOf<Stream<RegExpExecArray>>();
for (const token of tokenize(["a"], "a")) if (!token.match) expectTypeOf(token.text).toEqualTypeOf<string>();

replace(["a"], /(a)/, (match, group) => expectTypeOf([match, group]).toEqualTypeOf<string[]>());
replace(["a"], /a/, (match: string, offset: number) => match.repeat(offset));
// @ts-expect-error A number is no replacement.
replace(["a"], /a/, 1);
// @ts-expect-error Numbers are not text.
split([1], ",");
