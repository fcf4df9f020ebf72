import type { Emit, Source } from "@ir/core/operator";
import { applyTextStep, holdLimitError, maxHoldOf, type HoldOptions } from "../chunks/index.js";
import { hasBegunTest, isRegExp, prepareSearch, type Pattern } from "../pattern/index.js";
import { deliver } from "./deliver.js";

function separatorOf(pattern: Pattern): Pattern {
  if (pattern === "") return /(?:)/u;
  // The built-in tries every position, whatever the `y` flag says.
  return isRegExp(pattern) ? new RegExp(pattern.source, pattern.flags.replace("y", "")) : pattern;
}

/** Cuts text into parts as `String#split` does. `keep` says where in a part a separator stays. */
export function cut(
  caller: string,
  pattern: Pattern,
  keep: "start" | "end" | "nowhere",
  options: HoldOptions | undefined,
): (source: Source) => unknown {
  const { scan } = prepareSearch(caller, "pattern", separatorOf(pattern));
  const maxHold = maxHoldOf(caller, options);

  return (source) =>
    applyTextStep<string>(caller, source, (flow) => {
      const scanner = scan();
      const hasBegun = hasBegunTest(scanner);
      /** The separator that the part begins with, and its text after that. */
      let head = "";
      let body = "";
      /** The last separator. An empty one cuts nothing where another has just ended, or at either end of the text. */
      let separator: string | undefined;
      /** The part has been given, as a separator had surely begun. */
      let given = false;

      function read(chunk: string, final: boolean): Emit<string> {
        const parts = [];
        scanner.push(chunk, final);
        for (;;) {
          const found = scanner.find()?.[0];
          body += scanner.text;
          if (found === undefined) break;
          if (found === "" && body === "") {
            separator ??= found;
            continue;
          }
          if (!given) parts.push(keep === "end" ? body + found : head + body);
          if (keep === "start") head = found;
          body = "";
          separator = found;
          given = false;
        }
        if (final) {
          if (body !== "" || separator !== "") parts.push(head + body);
        } else if (keep !== "end" && !given && hasBegun()) {
          parts.push(head + body);
          head = body = "";
          given = true;
        }
        const tooLong = !final && head.length + body.length + scanner.held > maxHold;
        return deliver(flow, parts, tooLong && holdLimitError(caller, maxHold));
      }

      return { push: (chunk) => read(chunk, false), end: (rest) => read(rest, true) };
    });
}
