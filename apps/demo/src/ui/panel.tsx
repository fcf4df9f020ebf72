import type { ComponentChildren, VNode } from "preact";

interface Props {
  title: string;
  tools?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

export function Panel({ title, tools, class: kind = "", children }: Props): VNode {
  return (
    <section class={`panel ${kind}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      <div class="body">{children}</div>
    </section>
  );
}
