import { RequestResponseMatch } from "@ir/espruino";
import { expectTypeOf } from "vitest";

type Ask = { id: number };
type Reply = { to: number; text: string };

const matcher = new RequestResponseMatch({ keyRequest: (ask: Ask) => ask.id, keyResponse: (reply: Reply) => reply.to });
expectTypeOf(matcher.requestAwait({ id: 1 })).toEqualTypeOf<Promise<Reply>>();
matcher.addEventListener("match", (event) => expectTypeOf(event).toEqualTypeOf<{ request: Ask; response: Reply }>());
matcher.addEventListener("completed", (event) => {
  if (event.success) expectTypeOf(event.response).toEqualTypeOf<Reply>();
  else expectTypeOf(event.response).toEqualTypeOf<string>();
});

// @ts-expect-error There is no such event.
matcher.addEventListener("timeout", () => undefined);
// @ts-expect-error keyResponse is missing.
new RequestResponseMatch<Ask, Reply>({ keyRequest: (ask) => ask.id });
// @ts-expect-error key excludes the other two.
new RequestResponseMatch<Ask, Ask>({ key: () => 1, keyRequest: () => 1, keyResponse: () => 1 });
