import type { VNode } from "preact";
import { TextInput } from "../ui/inputs.js";
import { Problem } from "../ui/problem.js";
import type { Endpoint } from "./ask-model.js";
import type { Reply } from "./use-reply.js";

interface Props {
  endpoint: Endpoint;
  reply: Reply;
  onChange: (endpoint: Endpoint) => void;
  onAsk: () => void;
  onStop: () => void;
}

export function EndpointForm({ endpoint, reply, onChange, onAsk, onStop }: Props): VNode {
  const streaming = reply.status === "streaming";
  const bind = (name: keyof Endpoint): { value: string; onChange: (value: string) => void } => ({
    value: endpoint[name],
    onChange: (value) => onChange({ ...endpoint, [name]: value }),
  });
  return (
    <>
      <TextInput label="OpenAI-compatible address" placeholder="https://…/v1" {...bind("address")} />
      <TextInput label="Model" {...bind("model")} />
      <TextInput label="API key" placeholder="optional" secret {...bind("key")} />
      <p class="note">The key goes only to this address, and is forgotten when you leave the page.</p>
      <TextInput label="Prompt" rows={3} {...bind("prompt")} />
      <button class="primary" onClick={streaming ? onStop : onAsk}>
        {streaming ? "Stop" : "Ask"}
      </button>
      <Problem>{reply.problem}</Problem>
    </>
  );
}
