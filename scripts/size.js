// Checks what one import costs a page: bundled from the built packages, minified and gzipped.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const budgets = [
  { from: "@ir/track", names: "clamp", bytes: 300 },
  { from: "@ir/core", names: "router", bytes: 3000 },
  { from: "@ir/time", names: "debounce", bytes: 3000 },
  // The kernel, the byte decoder and a matcher for the whole regex language do not fit. It may not grow past `held`.
  { from: "@ir/text", names: "replace", bytes: 8000, held: 9400 },
  { from: "@ir/espruino", names: "connect, bluetooth", bytes: 20_000 },
];

const wanted = process.argv.slice(2);
for (const { from, names, bytes, held = bytes } of budgets) {
  if (wanted.length > 0 && !wanted.includes(from)) continue;
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from "${from}";`,
      resolveDir: fileURLToPath(new URL("../apps/demo", import.meta.url)),
    },
    // Without this, the workspace's tsconfig would lead to the sources.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  const verdict = size <= bytes ? "ok" : size <= held ? `MISSED, and held at ${held}` : "OVER";
  console.log(`${names} from ${from}: ${size} of ${bytes} bytes: ${verdict}`);
  if (size > held) process.exitCode = 1;
}
