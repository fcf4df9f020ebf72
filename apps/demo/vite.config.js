import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the build work under any path.
  base: "./",
  build: { target: "es2022", chunkSizeWarningLimit: 1000 },
  worker: { format: "es" },
  preview: { host: "127.0.0.1" },
});
