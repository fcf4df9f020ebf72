import { literal } from "../code/literal.js";
import { completionsUrl, type Endpoint } from "./ask-model.js";
import { ARGUMENTS, givesItems, type Recipe } from "./recipe.js";
import type { Settings } from "./settings.js";

const textSource = ({ text, chunkSize }: Settings): string => `const text = ${literal(text)};
const chunks = text.match(/.{1,${chunkSize}}/gsu) ?? [];`;

const modelSource = ({ address, model, key, prompt }: Endpoint): string =>
  `const response = await fetch(${literal(completionsUrl(address) ?? "")}, {
  method: "POST",
  headers: { "content-type": "application/json"${key && ', authorization: "Bearer " + process.env.API_KEY'} },
  body: JSON.stringify({ model: ${literal(model)}, stream: true, messages: [{ role: "user", content: ${literal(prompt)} }] }),
});
if (!response.ok) throw new Error(await response.text());
const events = takeWhile(sse(response.body, { flush: true }), ({ data }) => data !== "[DONE]");
const chunks = map(events, ({ data }) => JSON.parse(data).choices?.[0]?.delta?.content);`;

function loopOf({ operator }: Recipe): [item: string, body: string] {
  if (operator === "sections") return ["{ inside, text }", "if (!inside) process.stdout.write(text);"];
  if (operator === "matchAll") return ["match", "console.log(JSON.stringify(match[0]));"];
  return givesItems(operator)
    ? ["item", "console.log(JSON.stringify(item));"]
    : ["piece", "process.stdout.write(piece);"];
}

/** With an `endpoint`, the chunks come from it. Its key never appears. */
export function textCode(settings: Settings, recipe: Recipe, endpoint: Endpoint | undefined): string {
  const { operator } = recipe;
  const imports = [`import { ${operator} } from "@ir/text${operator === "partialJson" ? "/json" : ""}";`];
  if (endpoint) imports.unshift('import { map, takeWhile } from "@ir/core";', 'import { sse } from "@ir/text/sse";');
  const args = ["chunks", ...ARGUMENTS[operator].map((name) => literal(recipe[name]))];
  const [item, body] = loopOf(recipe);
  return `${imports.join("\n")}

${endpoint ? modelSource(endpoint) : textSource(settings)}

for ${endpoint ? "await " : ""}(const ${item} of ${operator}(${args.join(", ")})) {
  ${body}
}
`;
}
