import { diffArrays } from "diff";
import { apply } from "./apply.js";
import { givesItems, type Recipe } from "./recipe.js";

export interface Difference {
  kind: "same" | "wrong" | "missing";
  text: string;
}

function parseAlone(chunk: string): Difference {
  try {
    return { kind: "same", text: JSON.stringify(JSON.parse(chunk)) };
  } catch {
    return { kind: "wrong", text: "SyntaxError" };
  }
}

const wordsOf = (pieces: string[]): string[] =>
  pieces.join("").match(/[\p{L}\p{N}]+(?:[.@+_'-][\p{L}\p{N}]+)*|[^]/gu) ?? [];

/** What comes of handling each chunk alone, marked against what the stream `emitted`. */
export function compareWithNaive(chunks: string[], recipe: Recipe, emitted: string[]): Difference[] {
  if (recipe.operator === "partialJson") {
    const parsed = chunks.map(parseAlone);
    return chunks.length > 1 ? parsed.map(({ text }) => ({ kind: "wrong", text })) : parsed;
  }
  // Starting an operator costs more than a short chunk does, and short chunks repeat.
  const alone = new Map([...new Set(chunks)].map((chunk) => [chunk, [...apply([chunk], recipe)] as string[]]));
  const naive = chunks.flatMap((chunk) => alone.get(chunk) ?? []);
  const items = givesItems(recipe.operator);
  const [right, got] = items ? [emitted, naive] : [wordsOf(emitted), wordsOf(naive)];
  const changes = diffArrays(right, got, { timeout: 200 }) ?? [
    { value: right, removed: true, added: false },
    { value: got, removed: false, added: true },
  ];
  return changes.flatMap(({ value, added, removed }) => {
    const kind = added ? "wrong" : removed ? "missing" : "same";
    return (items ? value : [value.join("")]).map((text): Difference => ({ kind, text }));
  });
}
