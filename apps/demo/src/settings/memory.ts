// A browser may forbid storage, or have no room. The demo then works without a memory.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`ir-demo:${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`ir-demo:${key}`, value);
  } catch {
    return;
  }
}
