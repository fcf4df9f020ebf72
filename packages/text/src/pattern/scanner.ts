/** What a pattern operator looks for: literal text, or a regular expression. */
export type Pattern = string | RegExp;

/** Finds a pattern's matches in one stream, in the order of a global search. */
export interface Scanner {
  /** The settled text that the last `find` passed over. */
  readonly text: string;
  /** How many characters are kept, once `find` has no more matches. */
  readonly held: number;
  /** Takes more text, which never ends within a surrogate pair. `find` must have run out of matches before. */
  push(chunk: string, final: boolean): void;
  /** Gives the text of the next match that no later input can change, if there is one yet. */
  find(): string | undefined;
  /** The match that `find` has just given, as `exec` would give it for the whole text, but with an empty `input`. */
  match(): RegExpExecArray;
  /** The text that `find` has not passed over. */
  rest(): string;
  /** Once `find` has no more matches: whether `rest` is sure to begin with one that is not empty. */
  hasBegun(): boolean;
}
