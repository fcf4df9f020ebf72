import { IrError } from "@ir/core/operator";
import type { QuickJSWASMModule } from "quickjs-emscripten-core";

const CORE = "quickjs-emscripten-core";
const VARIANT = "@jitl/quickjs-singlefile-browser-release-sync";
const PAGES_PER_MIB = 16;

/** Loads an engine of its own for each device, so that one device's crash or greed cannot reach another. */
export async function loadQuickJS(): Promise<QuickJSWASMModule> {
  // The names are written out for bundlers, and the `catch` tells them that the packages are optional.
  const [core, variant] = await Promise.all([
    import("quickjs-emscripten-core").catch(missing(CORE)),
    import("@jitl/quickjs-singlefile-browser-release-sync").catch(missing(VARIANT)),
  ]);
  // A bundler may have put an empty module in place of a missing one.
  if (!core.newVariant) missing(CORE)(undefined);
  if (!variant.default?.importFFI) missing(VARIANT)(undefined);
  const { WebAssembly } = globalThis as unknown as { WebAssembly: { Memory: new (pages: object) => never } };
  const wasmMemory = new WebAssembly.Memory({ initial: 16 * PAGES_PER_MIB, maximum: 128 * PAGES_PER_MIB });
  return core.newQuickJSWASMModuleFromVariant(core.newVariant(variant.default, { wasmMemory }));
}

function missing(name: string): (cause: unknown) => never {
  return (cause) => {
    const message = `simulator: the package "${name}" is not installed, or did not load. Run: npm install ${CORE} ${VARIANT}`;
    throw new IrError("MISSING_PEER", message, { cause });
  };
}
