import { cutEvery, outcomeOf, seeded } from "@ir/testing";
import { graphemes, sentences, words } from "@ir/text";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { givenBeforeEnd } from "../test-support/before-end.js";
import { everyCut, textsOf, withChunks } from "../test-support/cuts.js";

function builtIn(granularity, text, locale?) {
  const segments = Array.from(new Intl.Segmenter(locale, { granularity }).segment(text), ({ segment }) => segment);
  if (granularity !== "word") return segments;
  const joined = [];
  for (const segment of segments) {
    if (joined.length > 0 && /^\s+$/.test(segment)) joined[joined.length - 1] += segment;
    else joined.push(segment);
  }
  return joined;
}

// One or more of each class in the Unicode segmentation rules, and words of the scripts that are cut by dictionary.
const PIECES = [
  ..."aaB7 \t\r\n..,:;'\"!?()_-。，’א׳ⓐ⁄٫é😀👍🏽🇳🇿❤क्षกั้한각",
  ..."\u200d\u0301\ufe0f\u00ad\ufeff\u202f\u00a0\u3000\u0085\u2029\u0600\u1100\u1161\u11a8\uff9e\ud83d",
  ...["研究", "生命", "起源", "中", "国", "人民", "東京", "です", "カタカナ", "テスト", "ภาษา", "ไทย", "ตากลม", ". "],
];
const PROSE = [
  'The 3.5 m crate (approx. 12 kg) isn\'t here.  "Why?" asked Dr. Lee.\r\nSee a.b@c.org, e.g. 1,000.50!\n\n',
  "研究生命的起源，是中华人民共和国科学家的工作。他们说：“结婚的和尚未结婚的都来了！”",
  "今日は東京スカイツリーへ行きました。とてもきれいでした。",
  "ภาษาไทยไม่มีการเว้นวรรคระหว่างคำ แต่เว้นระหว่างประโยค ",
  "a\n\ufeff.b",
  "👨‍👩‍👧‍👦🇳🇿🇯🇵🇫 👍🏽 क्षत्रिय 한국어 문장입니다. ",
];

describe.each([
  ["grapheme", graphemes],
  ["word", words],
  ["sentence", sentences],
])("by %s", (granularity, operator) => {
  it("equals Intl.Segmenter on prose in several scripts, at every cut", () => {
    for (const text of PROSE) {
      const expected = builtIn(granularity, text);
      for (const chunks of everyCut(text)) expect([...operator(chunks)]).toEqual(expected);
    }
  });

  it("equals Intl.Segmenter on any mix of character classes", () => {
    const texts = fc.shuffledSubarray(PIECES, { minLength: 1, maxLength: 8 }).chain((pieces) => textsOf(pieces, 16));
    fc.assert(
      fc.property(withChunks(texts), ([text, chunks]) => {
        const expected = builtIn(granularity, text);
        expect([...operator(chunks)]).toEqual(expected);
        expect([...operator(cutEvery(text, 1))]).toEqual(expected);
      }),
      seeded(Number(process.env.IR_RUNS ?? 400)),
    );
  });

  it("equals Intl.Segmenter on long text with long segments, in chunks of any size", () => {
    const run = fc.tuple(textsOf(PIECES, 2), fc.nat(150)).map(([piece, count]) => piece.repeat(count));
    const texts = fc.array(fc.oneof(run, fc.constantFrom(...PROSE)), { maxLength: 8 }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(texts, fc.constantFrom(1, 4, 50, 300, 5000), (text, size) => {
        expect([...operator(cutEvery(text, size))]).toEqual(builtIn(granularity, text));
      }),
      seeded(Number(process.env.IR_RUNS ?? 400) / 20),
    );
  });

  it.each([
    ["one long segment", "\u0301"],
    ["spaces", " "],
    ["flags", "🇳"],
    ["unpunctuated Chinese", "研究生命的起源"],
    ["a stop that is never settled", "1 "],
  ])("segments each character a bounded number of times: %s", (_name, piece) => {
    const text = "So. " + piece.repeat(8000 / piece.length);
    const segment = vi.spyOn(Intl.Segmenter.prototype, "segment");
    expect([...operator(cutEvery(text, 4))].join("")).toBe(text);
    const lengths = segment.mock.calls.map(([window]) => window.length);
    expect(lengths.reduce((sum, length) => sum + length) / text.length).toBeLessThan(25);
  });

  it("refuses to hold more than maxHold", async () => {
    const { error } = await outcomeOf(operator(["a", ...Array(20).fill("\u0301")], { maxHold: 10 }));
    expect(error).toMatchObject({ code: "LIMIT", message: expect.stringContaining("maxHold") });
  });
});

it("cuts thousands of unpunctuated Chinese words as Intl.Segmenter does", () => {
  const text = PROSE[1].replace(/\p{P}/gu, "").repeat(150);
  for (const size of [3, 10_000]) expect([...words(cutEvery(text, size))]).toEqual(builtIn("word", text));
});

it.each([
  [graphemes, "ab", ["a"]],
  [graphemes, "a\n", ["a", "\n"]],
  [words, "one two t", ["one ", "two "]],
  [words, "one 😀", ["one "]],
  [words, "can'", []],
  [words, "你好，世", ["你好", "，"]],
  [words, `${"a".repeat(1000)} b`, [`${"a".repeat(1000)} `]],
  [sentences, "One. T", ["One. "]],
  [sentences, "One. 2", []],
  [sentences, "# Title\n", ["# Title\n"]],
  [sentences, `${"so ".repeat(400)}on. N`, [`${"so ".repeat(400)}on. `]],
])("gives a segment as soon as it is settled (%#)", (operator, text, expected) => {
  expect(givenBeforeEnd(operator, cutEvery(text, 1))).toEqual(expected);
});

it("follows the locale", () => {
  const text = "Τι κάνεις; Καλά.";
  expect([...sentences(cutEvery(text, 1), { locale: "el" })]).toEqual(["Τι κάνεις; ", "Καλά."]);
  expect([...sentences(cutEvery(text, 1), { locale: "en" })]).toEqual([text]);
});

it("bounds the white space that a word carries", () => {
  expect(() => [...words(["a", ..."\n".repeat(20)], { maxHold: 10 })]).toThrow("maxHold");
});
