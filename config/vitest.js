import { fileURLToPath } from "node:url";

const packages = fileURLToPath(new URL("../packages", import.meta.url));

/** `@ir/*` resolves to sources, so that no build is needed; with `IR_BUILT=1`, to the built packages. */
export function testConfig(overrides = {}) {
  const built = Boolean(process.env.IR_BUILT);
  const names = built ? "testing" : "[a-z]+";
  return {
    resolve: {
      alias: [{ find: new RegExp(`^@ir/(${names})(/[a-z]+)?$`), replacement: `${packages}/$1/src$2/index.ts` }],
    },
    // Node 20 has no `using`.
    oxc: { target: "es2022" },
    test: {
      include: ["src/**/*.test.{ts,tsx,js}"],
      // Test files share a process, which makes hundreds of small ones quick.
      isolate: false,
      execArgv: ["--expose-gc"],
      testTimeout: 60_000,
      passWithNoTests: true,
      restoreMocks: true,
      unstubGlobals: true,
      server: { deps: { external: [/\/packages\/[a-z]+\/dist\//] } },
      ...overrides,
    },
  };
}
