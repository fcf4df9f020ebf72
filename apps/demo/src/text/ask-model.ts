import { sse } from "@ir/text/sse";
import { shorten } from "../ui/format.js";

export interface Endpoint {
  address: string;
  model: string;
  key: string;
  prompt: string;
}

interface Completion {
  choices?: { delta?: { content?: unknown } }[];
  error?: { message?: string };
}

/** Takes a base address, or that of the completions themselves. */
export function completionsUrl(address: string): string | undefined {
  if (!/^\s*https?:\/\//i.test(address) || !URL.canParse(address)) return undefined;
  const url = new URL(address);
  url.pathname = url.pathname.replace(/(\/chat\/completions)?\/*$/, "/chat/completions");
  return url.href;
}

/** Streams the text of a chat completion. */
export async function* askModel(
  { address, model, key, prompt }: Endpoint,
  signal: AbortSignal,
): AsyncGenerator<string> {
  const url = completionsUrl(address);
  if (!url) throw new Error("Type the endpoint's address, starting with http:// or https://.");
  const headers = new Headers({ "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) });
  const body = JSON.stringify({ model, stream: true, messages: [{ role: "user", content: prompt }] });
  const response = await fetch(url, { method: "POST", headers, body, signal }).catch((cause: unknown) => {
    throw new Error("The endpoint could not be reached. Check its address, and that it allows this page (CORS).", {
      cause,
    });
  });
  if (!response.ok || !response.body) {
    throw new Error(`The endpoint answered ${response.status}: ${shorten(await response.text(), 300)}`);
  }
  let streamed = false;
  for await (const { data } of sse(response.body, { flush: true })) {
    if (data === "[DONE]") return;
    streamed = true;
    const { choices, error } = JSON.parse(data) as Completion;
    if (error) throw new Error(`The endpoint failed: ${shorten(error.message ?? data, 300)}`);
    const content = choices?.[0]?.delta?.content;
    if (content && typeof content === "string") yield content;
  }
  if (!streamed) throw new Error("The endpoint's reply is not a stream of server-sent events.");
}
