import { createMachine, End, type Machine } from "./machine.js";
import { Op } from "./program.js";
import type { Scanner } from "./scanner.js";

/** The attempt is made anew for each chunk, so it may read only this many characters. */
const MOST_READS = 1000;

/**
 * Gives a test for when `find` has run out of matches: is the held text sure to begin with one that is not empty?
 * An operator that needs only the start of a match can then act before its end is known.
 */
export function hasBegunTest(scanner: Scanner): () => boolean {
  // In a negative lookaround, to fail for lack of text would be to succeed.
  if (!scanner.parts || scanner.parts[0].nodes.some(({ op }) => op === Op.Look)) return () => false;
  const [program, tape, paused] = scanner.parts;
  let reads = 0;
  const view = { ...tape, read: (at: number, back: boolean) => (++reads > MOST_READS ? -1 : tape.read(at, back)) };
  let machine: Machine | undefined;

  return () => {
    const { start } = paused;
    const { held } = scanner;
    // More is held than the attempt has read when it began within a surrogate pair.
    if (held === 0 || held > MOST_READS || held !== tape.length - start) return false;
    machine ??= createMachine({ ...program, sticky: true }, view);
    view.length = tape.length;
    reads = 0;
    machine.reset(start);
    const span = machine.run(End.Cautious)?.[0];
    return !!span && span[1] > start && reads <= MOST_READS;
  };
}
