import { isThenable, SKIP, type Emit, type Source } from "@ir/core/operator";
import { applyTextStep, holdLimitError, maxHoldOf, type HoldOptions } from "../chunks/index.js";
import { prepareSearch, type Pattern, type Scanner } from "../pattern/index.js";
import { failAfterText } from "./deliver.js";
import { replacerOf, type Replacement } from "./replacement.js";

/** Replaces the first match, or `all` of them. */
export function substitute(
  caller: string,
  pattern: Pattern,
  replacement: Replacement,
  all: boolean,
  options: HoldOptions | undefined,
): (source: Source) => unknown {
  const { scan, names } = prepareSearch(caller, "pattern", pattern);
  const replacer = replacerOf(caller, replacement, names);
  const maxHold = maxHoldOf(caller, options);

  return (source) =>
    applyTextStep<string>(caller, source, (flow) => {
      /** Dropped once the only match has been found. */
      let searching: Scanner | undefined = scan();

      /** Adds the rest of the chunk's output to `text`. */
      function complete(scanner: Scanner, text: string): Emit<string> {
        try {
          while (searching !== undefined) {
            const match = scanner.find();
            text = text === "" ? scanner.text : text + scanner.text;
            if (match === undefined) {
              if (scanner.held > maxHold) throw holdLimitError(caller, maxHold);
              return text || SKIP;
            }
            if (!all) searching = undefined;
            const answer = replacer(match);
            if (flow.async && isThenable(answer)) return completeLater(scanner, text, answer);
            text += String(answer);
          }
          return text + scanner.rest() || SKIP;
        } catch (error) {
          return failAfterText(flow, text, error);
        }
      }

      function completeLater(scanner: Scanner, text: string, answer: PromiseLike<unknown>): Emit<string> {
        const continuation = Promise.resolve(answer).then(
          (value) => () => complete(scanner, text + String(value)),
          (error: unknown) => () => failAfterText(flow, text, error),
        );
        return flow.resolve(continuation, (next) => next());
      }

      function read(chunk: string, final: boolean): Emit<string> {
        if (searching === undefined) return chunk || SKIP;
        searching.push(chunk, final);
        return complete(searching, "");
      }

      return { push: (chunk) => read(chunk, false), end: (rest) => read(rest, true) };
    });
}
