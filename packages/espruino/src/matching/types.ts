/** Options of a `RequestResponseMatch`: `key`, or both `keyRequest` and `keyResponse`. Keys are compared as in a `Map`. */
export type RequestResponseOptions<TRequest, TResponse> = {
  /** How long a request waits for a response. Default: 1,000. */
  timeoutMs?: number | undefined;
  /** What `response` does when no request has its key. Default: `"throw"`, with the code `"UNMATCHED"`. */
  whenUnmatchedResponse?: "throw" | "ignore" | undefined;
} & (
  | {
      /** Gives the key of a request or of a response. */
      key: (message: TRequest | TResponse) => PropertyKey;
      keyRequest?: undefined;
      keyResponse?: undefined;
    }
  | {
      key?: undefined;
      /** Gives the key of a request. */
      keyRequest: (request: TRequest) => PropertyKey;
      /** Gives the key of a response. */
      keyResponse: (response: TResponse) => PropertyKey;
    }
);

/** What the listeners of a `RequestResponseMatch` are given, by event name. */
export interface RequestResponseEvents<TRequest, TResponse> {
  /** A response has found its request, which may stay open. */
  match: { request: TRequest; response: TResponse };
  /** A request is over, once for each. A failure's `response` is its message. */
  completed:
    { request: TRequest; response: TResponse; success: true } | { request: TRequest; response: string; success: false };
}
