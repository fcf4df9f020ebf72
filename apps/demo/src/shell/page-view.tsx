import type { FunctionComponent, VNode } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { messageOf } from "../ui/format.js";
import { Problem } from "../ui/problem.js";
import type { PageEntry } from "./pages.js";

export function PageView({ page }: { page: PageEntry }): VNode {
  const [{ Page, error }, setLoaded] = useState<{ Page?: FunctionComponent; error?: unknown }>({});
  const [crash] = useErrorBoundary() as unknown[];

  useEffect(() => {
    page.load().then(
      (component) => setLoaded({ Page: component }),
      (reason: unknown) => setLoaded({ error: reason }),
    );
  }, [page]);

  if (error ?? crash) {
    return (
      <Problem>
        This page could not be shown: {messageOf(error ?? crash)}{" "}
        <button onClick={() => location.reload()}>Reload</button>
      </Problem>
    );
  }
  return Page ? <Page /> : <p class="empty">Loading…</p>;
}
