export default {
  name: "@ir",
  entryPointStrategy: "packages",
  entryPoints: ["core", "text", "time", "track", "espruino"].map((name) => `packages/${name}`),
  packageOptions: {
    entryPoints: ["src/index.ts", "src/{operator,values,sse,json,chain,node,simulator}/index.ts"],
    readme: "none",
    disableSources: true,
    excludeExternals: true,
  },
  readme: "none",
  // Helper types that only serve inference are left out of the entry points on purpose.
  validation: { notExported: false },
  out: "docs/reference",
};
