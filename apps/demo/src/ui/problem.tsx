import type { ComponentChildren, VNode } from "preact";

export function Problem({ children }: { children: ComponentChildren }): VNode | null {
  return children ? (
    <div class="problem" role="alert">
      {children}
    </div>
  ) : null;
}
