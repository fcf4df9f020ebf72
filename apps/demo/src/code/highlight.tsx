import { tokenize } from "@ir/text";
import type { VNode } from "preact";

const SYNTAX =
  /(?<comment>\/\/.*)|(?<string>"(?:[^"\\\n]|\\.)*"|\/(?:[^/\\\s]|\\.)(?:[^/\\\n]|\\.)*\/[a-z]*)|(?<keyword>\b(?:import|from|const|let|for|of|await|async|function|yield|return|if|new|throw)\b)|(?<call>\b[a-zA-Z]\w*(?=\())/g;

export function highlight(code: string): (VNode | string)[] {
  return [...tokenize([code], SYNTAX)].map(({ text, match }) => {
    if (!match) return text;
    const kind = Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0];
    return <span class={kind}>{match[0]}</span>;
  });
}
