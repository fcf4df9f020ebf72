import { cutEvery, seeded } from "@ir/testing";
import { before, matchAll, replace, replaceAll, split, splitAfter, tokenize } from "@ir/text";
import { expect, it } from "vitest";
import { givenBeforeEnd } from "../test-support/before-end.js";
import { regexOf } from "../test-support/built-ins.js";
import { Random } from "../test-support/random.js";
import { randomRegex } from "../test-support/random-regex.js";
import { randomChunks } from "../test-support/random-text.js";

/** Every text of up to `length` of the letters a, b and c. */
const textsUpTo = (length) =>
  length === 0 ? [""] : ["", ...textsUpTo(length - 1).flatMap((text) => [`a${text}`, `b${text}`, `c${text}`])];

/** One symbol for each character outside a match, and one for each match. */
const symbolsOf = (marked) => marked.match(/<.*?>|./g) ?? [];

it("gives all that no continuation changes, and no more", () => {
  const continuations = textsUpTo(5);
  let judged = 0;
  for (let number = 0; number < 1500; number++) {
    const random = new Random(seeded().seed, number);
    const letters = (min, max) => random.several(min, max, () => random.pick(["a", "b", "c"])).join("");
    const grammar = { plain: true, unbounded: 2, atoms: ["a", "a", "b", "b", "[ab]", "[^a]", "."] };
    const pattern = random.chance(10) ? letters(1, 4) : randomRegex(random, grammar);
    const regex = regexOf(pattern, "g");
    // The continuations must be long enough to finish any match: each atom once, and no counts.
    if (regex.source.includes("{") || regex.source.match(/\[.*?]|[ab.]/g)?.length > 5) continue;
    judged++;

    const text = letters(1, 6);
    const outcomes = continuations.map((more) => symbolsOf((text + more).replace(regex, "<$&>")));
    const [first] = outcomes;
    const differsAt = first.findIndex((symbol, i) => outcomes.some((outcome) => outcome[i] !== symbol));
    const settled = first.slice(0, differsAt < 0 ? undefined : differsAt).join("");
    const given = givenBeforeEnd(replaceAll(pattern, "<$&>"), randomChunks(random, text));
    expect(given.join(""), `${pattern} on ${text}`).toBe(settled);
  }
  expect(judged).toBeGreaterThan(400);
});

it.each([
  [/STOP/g, "go ST", "go "],
  [/STOP/g, "go STOP", "go #"],
  [/<t>[\s\S]*?<\/t>/g, "a<t>b</t>", "a#"],
  [/(["']).*?\1/g, `"it's" and 'so`, "# and "],
  [/<(\w+)>[\s\S]*?<\/\1>/g, "<a><b></b></a> on", "# on"],
  [/(?<=\$)\d+/g, "$1 and 23", "$# and 23"],
  [/a(?=bc)/g, "abc ab", "#bc "],
  [/^a/g, "aa", "#a"],
  [/a/gy, "aba", "#ba"],
  [/[\q{abc|ab}]/gv, "abc b ab", "# b "],
  [/[^a]b/g, "a😀", "a"],
])("%s on %j gives %j at once", (pattern, text, settled) => {
  for (const size of [1, 3, 100]) {
    expect(givenBeforeEnd(replace(pattern, "#"), cutEvery(text, size)).join("")).toBe(settled);
  }
});

it("gives the text before a possible start of a literal", () => {
  expect(givenBeforeEnd(before("STOP"), ["go ST"])).toEqual(["go "]);
});

it("gives a match that cannot grow without another chunk", () => {
  expect(givenBeforeEnd(matchAll(/\d{2}/g), ["1", "2"])).toHaveLength(1);
  expect(givenBeforeEnd(tokenize("ab"), ["xab"])).toHaveLength(2);
  expect(givenBeforeEnd(split(""), ["a😀"])).toEqual(["a", "😀"]);
});

it("gives a part once its separator has surely begun", () => {
  expect(givenBeforeEnd(split(/\n+/), ["one\n"])).toEqual(["one"]);
  expect(givenBeforeEnd(split(/\bOK\s*/), ["one OK"])).toEqual(["one "]);
  expect(givenBeforeEnd(split(/\n+$/), ["one\n"])).toEqual([]);
  expect(givenBeforeEnd(splitAfter(/\n+/), ["one\n"])).toEqual([]);
});

it("stops reading once the match has surely begun", () => {
  const source = ["go ab", "cd"].values();
  expect([...before(source, /abcd|ab/)]).toEqual(["go "]);
  expect([...source]).toEqual(["cd"]);
});
