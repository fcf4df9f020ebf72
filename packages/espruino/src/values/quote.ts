/**
 * A device literal for a binary string. `\xNN` is the one escape that means the same on every board. Whatever could
 * end a string or a comment, or make a call, is escaped too, in case the literal is put where no value belongs.
 */
export function quote(binary: string): string {
  const escape = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${binary.replace(/[^ -~]|["'`\\$/()]/g, escape)}"`;
}
