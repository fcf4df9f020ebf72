import { anchored, charSet, type CharSet } from "./char-set.js";
import { classStrings } from "./class-strings.js";
import { add, capture, chars, either, look, repeat, sequence, verified, type Piece } from "./pieces.js";
import { Op, type Program } from "./program.js";
import { classEnd, GROUP_START, groupName, LEGACY_ATOM, QUANTIFIER, UNICODE_ATOM } from "./tokens.js";

/** Parses a regular expression into a program for the machine. */
export function compile({ source, flags, sticky }: RegExp): Program {
  const unicode = /[uv]/.test(flags);
  const nests = /v/.test(flags);
  // Whether `\1` and `\k` are backreferences depends on groups that may come later.
  const shape = new RegExp(`|${source}`, flags).exec("") as RegExpExecArray;
  const names: Program["names"] = [undefined];
  /** The body of each group that has been closed. */
  const bodies: Piece[] = [];
  const sets: Record<string, CharSet> = {};
  /** A backreference may then read characters that its group cannot. */
  let hasModifiers = false;
  let measuring = false;

  function setOf(source: string, flags: string): CharSet {
    const regex = anchored(source, flags);
    const set = (sets[String(regex)] ??= charSet((code) => regex.test(String.fromCodePoint(code))));
    if (source.length === 1 && source !== "." && !regex.ignoreCase) set.only = source.charCodeAt(0);
    return set;
  }

  function backreference(target: number | string, flags: string): Piece {
    const groupsSoFar = (): number[] => names.flatMap((name, i) => (i === target || name === target ? i : []));
    // Within its own group, a reference is always empty.
    if (groupsSoFar().some((group) => !bodies[group])) return sequence([]);
    return (next, back) => {
      const groups = groupsSoFar();
      // It reads what its group can read. These pieces are never reached: they only make the program note that.
      if (measuring || hasModifiers) chars(() => true, 0, Infinity, false)(next, back);
      else if (back) {
        measuring = true;
        for (const group of groups) bodies[group]?.(next, back);
        measuring = false;
      }
      return add(Op.Backreference, next, { groups, regex: anchored("(.|\\s)\\1", flags), back: back > 0 });
    };
  }

  function parse(source: string, flags: string): Piece {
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
        while (!eat(/(?![^|)])/y)) terms.push(term(flags));
        options.push(sequence(terms));
      } while (source[at++] === "|");
      return either(options);
    }

    function term(flags: string): Piece {
      const firstGroup = names.length;
      const [body, set] = atom(flags);
      const [found, symbol, least, comma, most, lazy] = eat(QUANTIFIER) ?? [];
      const min = +(least ?? (!found || symbol === "+"));
      const max = !found || symbol === "?" ? 1 : +(most || (least && !comma ? least : Infinity));
      if (set) return chars(set, min, max, !!lazy && max > min);
      return found ? repeat(body, min, max, !!lazy, firstGroup, names.length) : body;
    }

    function group(flags: string, [, behind, sign, name, added, removed]: (string | undefined)[]): Piece {
      if (sign) return look(alternatives(flags), !!behind, sign === "!");
      if (added === undefined) {
        const index = names.push(name && groupName(name)) - 1;
        return capture((bodies[index] = alternatives(flags)), index);
      }
      if (added || removed) hasModifiers = true;
      return alternatives(flags.replace(new RegExp(`[${added}${removed as string}]`, "g"), "") + added);
    }

    /** Gives a piece, or for one character its set. */
    function atom(flags: string): [Piece, undefined?] | [undefined, CharSet] {
      const start = at;
      let found;
      if ((found = eat(GROUP_START))) return [group(flags, found)];
      if ((found = eat(/[$^]|\\b/iy))) {
        // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the four are listed in this order
        const op: Op = Op.LineStart + ["^", "$", "\\b", "\\B"].indexOf(found[0] as string);
        const set = op > Op.LineEnd ? setOf("\\w", flags) : setOf(/m/.test(flags) ? "(?!.)\\s" : "[]", "");
        return [(next) => add(op, next, { set })];
      }
      if (shape.groups && (found = eat(/\\k<(.*?)>/y))) return [backreference(groupName(found[1] as string), flags)];
      const number = +(eat(/\\([1-9]\d*)/y)?.[1] as string);
      if (number < shape.length) return [backreference(number, flags)];

      at = start;
      if (source[at] === "[") at = classEnd(source, at, nests);
      else eat(unicode ? UNICODE_ATOM : LEGACY_ATOM);
      const text = source.slice(start, at);
      // `\c` without a letter is a backslash and a "c".
      const set = setOf(text === "\\" ? "\\\\" : text, flags);
      const strings = nests ? classStrings(text) : [];
      if (!strings.length) return [undefined, set];
      const options = [...strings.map((string) => parse(string, flags)), chars(set, 1, 1, false), sequence([])];
      return [verified(either(options), anchored(text, flags))];
    }

    return alternatives(flags);
  }

  const empty: Omit<Program, "entry"> = {
    nodes: [],
    slots: 2 * shape.length,
    names,
    unicode,
    sticky,
    sets: [],
    runs: [],
    width: 0,
  };
  const program = empty as Program;
  program.entry = parse(source, flags)(add(Op.Match, { program }), 0);
  return program;
}
