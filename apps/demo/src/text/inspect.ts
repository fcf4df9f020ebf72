import { messageOf } from "../ui/format.js";
import { apply } from "./apply.js";
import { compareWithNaive, type Difference } from "./compare.js";
import { heldBack } from "./held.js";
import type { Recipe } from "./recipe.js";
import { soFar } from "./so-far.js";

/** A moment of a stream: the chunks so far, and whether they are all. */
export interface Moment {
  recipe: Recipe;
  chunks: string[];
  ended: boolean;
}

export interface Inspection {
  /** For JSON, only the latest value. */
  emitted: string[];
  held: string;
  naive: Difference[];
  problem?: string;
}

export function inspect({ recipe, chunks, ended }: Moment): Inspection {
  const result: Inspection = { emitted: [], held: "", naive: [] };
  const json = recipe.operator === "partialJson";
  let latest: unknown;
  try {
    for (latest of ended ? apply(chunks, recipe) : soFar(chunks, (source) => apply(source, recipe))) {
      if (!json) result.emitted.push(latest as string);
    }
    if (!ended) result.held = heldBack(chunks, recipe);
    result.naive = compareWithNaive(chunks, recipe, result.emitted);
  } catch (error) {
    result.problem = messageOf(error);
  }
  if (json && latest !== undefined) result.emitted = [JSON.stringify(latest, null, 2)];
  return result;
}
