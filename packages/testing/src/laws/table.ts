/** The checks that a row can be excused from, each with its reason. The function's doc comment gives the reason too. */
export type Departures = Partial<Record<"readAhead" | "returnValue" | "nullish" | "bounded" | "bareString", string>>;

/** A call that must throw at once, and the argument that its message must name. */
export type BadCall = [call: () => unknown, argument: string];

/** How to call a function that takes a source. */
export interface Call {
  /** The arguments after the source; both calling forms are then tested. A function makes fresh ones for each call. */
  args?: unknown[] | (() => unknown[]);
  /** In place of `args`, for a function that has no pipe form or whose result is not one stream. */
  call?: (source: never) => unknown;
}

interface ReadsSource extends Call {
  input: unknown[];
  /** The result is async also for a sync source. */
  alwaysAsync?: boolean;
  /** It refuses async sources, so the laws are checked on sync ones alone. */
  syncOnly?: boolean;
  /** The same call, with `fail` as (or within) a callback. */
  failing?: (source: never, fail: () => never) => unknown;
  badCalls?: BadCall[];
  departs?: Departures;
}

/** A function from a source to a stream. */
export interface OperatorRow extends ReadsSource {
  /** For `input` all arriving at once, on the fake clock. It must not be empty. */
  output: unknown[];
  /** What comes before the error when the source fails after `input`. Default: `output`. */
  outputOnError?: unknown[];
  /** The output for `[undefined, null, undefined]`; needed unless `departs.nullish` says why not. */
  nullishOutput?: unknown[];
  /** It ends before `input` does, so it never sees the source's return value or error. */
  stopsEarly?: boolean;
  /** It turns the source's error into `outputOnError` and ends. */
  catches?: boolean;
  /** For the memory check, which runs on the real clock: other arguments, or other items than `input` over and over. */
  long?: Call & { item?: (index: number) => unknown };
}

/** A function from a source to a value. */
export interface ResultRow extends ReadsSource {
  result: unknown;
  stopsEarly?: boolean;
}

/** A function that makes a stream from no source. */
export interface SourceRow {
  create: () => unknown;
  /** Its items, or the first few when it is `endless`. */
  output: unknown[];
  endless?: boolean;
  badCalls?: BadCall[];
}

/** An export that neither reads nor makes a stream; `notAStream` says what it is. */
export interface OtherRow {
  notAStream: string;
  badCalls?: BadCall[];
}

export type Row = OperatorRow | ResultRow | SourceRow | OtherRow;

/** A row, or several, for each export. */
export type LawTable = Record<string, Row | Row[]>;

/** A stream of either kind, as the laws see it. */
export interface AnyStream {
  next(): IteratorResult<unknown, unknown> | Promise<IteratorResult<unknown, unknown>>;
  return(value?: unknown): unknown;
  throw(error: unknown): unknown;
  [Symbol.iterator]?: () => unknown;
  [Symbol.asyncIterator]?: () => unknown;
  [Symbol.dispose]?: () => unknown;
  [Symbol.asyncDispose]?: () => unknown;
}

/** `tap` from `@ir/core`, which this package may not import: a step for the operator under test to fuse with. */
export type Tap = (source: never, fn: (item: unknown) => unknown) => unknown;

export type Exported = (...args: unknown[]) => unknown;

export const argumentsOf = ({ args = [] }: Call): unknown[] => (typeof args === "function" ? args() : args);

export function callWith(fn: Exported, how: Call, source: unknown): unknown {
  return how.call ? how.call(source as never) : fn(source, ...argumentsOf(how));
}
