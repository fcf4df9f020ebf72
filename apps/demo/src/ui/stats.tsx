import type { VNode } from "preact";

export function Stats({ values }: { values: [name: string, value: string, unit?: string][] }): VNode {
  return (
    <dl class="stats">
      {values.map(([name, value, unit]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <b data-stat={name}>{value}</b> {unit}
          </dd>
        </div>
      ))}
    </dl>
  );
}
