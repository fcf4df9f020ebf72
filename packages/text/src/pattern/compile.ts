import { Builder, sequence, type Piece } from "./builder.js";
import { CharSet, wholeTest } from "./char-set.js";
import { classStrings } from "./class-strings.js";
import { Op, type Program } from "./program.js";
import { classEnd, GROUP_START, groupName, LEGACY_ATOM, QUANTIFIER, UNICODE_ATOM } from "./tokens.js";

/** Parses a regular expression into a program for the machine. */
export function compile(regex: RegExp): Program {
  const unicode = /[uv]/.test(regex.flags);
  // Whether `\1` and `\k` are backreferences depends on groups that may come later.
  const shape = new RegExp(`|${regex.source}`, regex.flags).exec("") as RegExpExecArray;
  const builder = new Builder(shape.length - 1);
  const names: Program["names"] = [undefined];
  /** The body of each group that has been closed. */
  const bodies: Piece[] = [];
  const sets: Record<string, CharSet> = {};
  let hasModifiers = false;
  let measuring = false;

  const setOf = (atom: string, flags: string): CharSet =>
    (sets[`${flags}/${atom}`] ??= new CharSet(wholeTest(atom, flags)));

  function backreference(target: number | string, flags: string): Piece {
    const groupsSoFar = (): number[] => names.flatMap((name, i) => (i === target || name === target ? i : []));
    // Within its own group, a reference is always empty.
    if (groupsSoFar().some((group) => !bodies[group])) return sequence([]);
    return (next, back) => {
      const groups = groupsSoFar();
      // It reads what its group can read. Pieces are built here only so that the builder takes note of that.
      if (measuring || hasModifiers) builder.chars(setOf(".", "su"), 0, Infinity)(next, back);
      else if (back) {
        measuring = true;
        for (const group of groups) bodies[group]?.(next, back);
        measuring = false;
      }
      const test = wholeTest("([\\s\\S])\\1", flags);
      return builder.add(Op.Backreference, next, { groups, test, backward: back > 0 });
    };
  }

  function parse(source: string, outerFlags: string): Piece {
    let at = 0;

    function eat(token: RegExp): (string | undefined)[] | null {
      token.lastIndex = at;
      const found = token.exec(source);
      if (found) at = token.lastIndex;
      return found;
    }

    /** Reads up to the end of a group or of the source, and past it. */
    function alternatives(flags: string): Piece {
      const options = [];
      do {
        const terms = [];
        while (!"|)".includes(source[at] ?? ")")) terms.push(term(flags));
        options.push(sequence(terms));
      } while (source[at++] === "|");
      return builder.either(options);
    }

    function term(flags: string): Piece {
      const groupsBefore = names.length - 1;
      const body = atom(flags);
      const [found, symbol, least, comma, most, lazy] = eat(QUANTIFIER) ?? [];
      const min = Number(least ?? (!found || symbol === "+"));
      const max = !found || symbol === "?" ? 1 : Number(most || (symbol || comma ? Infinity : least));
      if (body instanceof CharSet) return builder.chars(body, min, max, !!lazy && max > min);
      return found ? builder.repeat(body, min, max, !!lazy, groupsBefore, names.length - 1) : body;
    }

    function group(flags: string, [, behind, sign, name, added, removed]: (string | undefined)[]): Piece {
      if (sign) return builder.look(alternatives(flags), !!behind, sign === "!");
      if (added === undefined) {
        const index = names.push(name && groupName(name)) - 1;
        return builder.capture((bodies[index] = alternatives(flags)), index);
      }
      if (added || removed) hasModifiers = true;
      return alternatives(flags.replace(new RegExp(`[${added}${removed as string}]`, "g"), "") + added);
    }

    function atom(flags: string): Piece | CharSet {
      const start = at;
      let found;
      if ((found = eat(GROUP_START))) return group(flags, found);
      if ((found = eat(/(\^)|(\$)|\\(b)|\\B/y))) {
        const [, lineStart, lineEnd, boundary] = found;
        const op = lineStart ? Op.LineStart : lineEnd ? Op.LineEnd : boundary ? Op.Boundary : Op.NoBoundary;
        const set = setOf(op > Op.LineEnd ? "\\w" : flags.includes("m") ? "[\n\r\u2028\u2029]" : "[]", flags);
        return (next) => builder.add(op, next, { set });
      }
      if (shape.groups && (found = eat(/\\k<(.*?)>/y))) return backreference(groupName(found[1] as string), flags);
      const number = Number(eat(/\\([1-9]\d*)/y)?.[1]);
      if (number < shape.length) return backreference(number, flags);

      at = start;
      const nests = flags.includes("v");
      if (source[at] === "[") at = classEnd(source, at, nests);
      else eat(unicode ? UNICODE_ATOM : LEGACY_ATOM);
      const text = source.slice(start, at);
      // `\c` without a letter is a backslash and a "c".
      const set = setOf(text === "\\" ? "\\\\" : text, flags);
      const strings = nests ? classStrings(text) : [];
      if (strings.length === 0) return set;
      const options = strings.map((string) => parse(string, flags));
      // Single characters come after the strings, but before the empty one.
      options.splice(strings.filter(Boolean).length, 0, builder.chars(set));
      return builder.verified(builder.either(options), wholeTest(text, flags));
    }

    return alternatives(outerFlags);
  }

  return builder.finish(parse(regex.source, regex.flags), names, unicode, regex.sticky);
}
