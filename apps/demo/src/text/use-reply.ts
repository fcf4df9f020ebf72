import { useEffect, useRef, useState } from "preact/hooks";
import { formatCount, messageOf } from "../ui/format.js";
import { askModel, type Endpoint } from "./ask-model.js";
import { MAX_TEXT } from "./settings.js";

export interface Reply {
  chunks: string[];
  /** A reply that has `"stopped"` has not ended, so its held text stays held. */
  status: "stopped" | "streaming" | "ended";
  problem?: string;
}

export function useReply(): { reply: Reply; ask: (endpoint: Endpoint) => Promise<void>; stop: () => void } {
  const [reply, setReply] = useState<Reply>({ chunks: [], status: "stopped" });
  const request = useRef<AbortController | undefined>(undefined);
  const stop = (): void => request.current?.abort();
  useEffect(() => stop, []);

  async function ask(endpoint: Endpoint): Promise<void> {
    const { signal } = (request.current = new AbortController());
    let chunks: string[] = [];
    let length = 0;
    setReply({ chunks, status: "streaming" });
    try {
      for await (const chunk of askModel(endpoint, signal)) {
        length += chunk.length;
        if (length > MAX_TEXT) throw new Error(`The reply was stopped at ${formatCount(MAX_TEXT)} characters.`);
        chunks = [...chunks, chunk];
        setReply({ chunks, status: "streaming" });
      }
      setReply({ chunks, status: "ended" });
    } catch (error) {
      setReply({ chunks, status: "stopped", problem: signal.aborted ? undefined : messageOf(error) });
    }
  }
  return { reply, ask, stop };
}
