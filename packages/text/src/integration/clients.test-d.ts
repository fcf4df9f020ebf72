import { map, toTransformStream, type AsyncStream } from "@ir/core";
import { after, overText, replaceAll } from "@ir/text";
import { sse, type ServerSentEvent } from "@ir/text/sse";
import { streamText, type LanguageModel, type StreamTextTransform, type ToolSet } from "ai";
import type OpenAI from "openai";
import { expectTypeOf } from "vitest";

declare const completion: AsyncIterable<OpenAI.ChatCompletionChunk>;
declare const body: ReadableStream<Uint8Array>;
declare const model: LanguageModel;

const tokens = map(completion, (chunk) => chunk.choices[0]?.delta.content);
expectTypeOf(after(tokens, "</think>")).toEqualTypeOf<AsyncStream<string>>();
expectTypeOf(sse(body)).toEqualTypeOf<AsyncStream<ServerSentEvent>>();

// The annotation gives `part` its type.
const redact: StreamTextTransform<ToolSet> = () =>
  toTransformStream(
    overText(
      {
        read: (part) => (part.type === "text-delta" ? part.text : undefined),
        write: (text, part) => ({ ...part, text }),
      },
      replaceAll(/\d+/g, "#"),
    ),
  );
streamText({ model, prompt: "Hi", experimental_transform: redact });
