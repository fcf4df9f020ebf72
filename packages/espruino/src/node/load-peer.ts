import { IrError } from "@ir/core/operator";

/** Awaits the import of an optional peer, and names the package when it is missing or broken. */
export async function loadPeer<Module>(caller: string, name: string, loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (cause) {
    const { code, message = "" } = Object(cause) as Partial<NodeJS.ErrnoException>;
    const missing = code?.endsWith("MODULE_NOT_FOUND") && message.includes(`'${name}'`);
    const problem = missing ? "is not installed" : `did not load (${message.replace(/\n.*/s, "")})`;
    throw new IrError("MISSING_PEER", `${caller}: the package "${name}" ${problem}. Run: npm install ${name}`, {
      cause,
    });
  }
}
