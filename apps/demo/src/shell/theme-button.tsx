import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { recall, remember } from "../settings/memory.js";

export function ThemeButton(): VNode {
  const [theme, setTheme] = useState(() => recall("theme"));
  useLayoutEffect(() => {
    if (theme) document.documentElement.dataset.theme = theme;
  }, [theme]);

  const toggle = (): void => {
    const dark = theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    const next = dark ? "light" : "dark";
    remember("theme", next);
    setTheme(next);
  };
  return (
    <button class="quiet theme" aria-label="Switch between light and dark" onClick={toggle}>
      <svg viewBox="0 0 20 20" width="18" height="18" aria-hidden="true">
        <circle cx="10" cy="10" r="8" fill="none" stroke="currentColor" stroke-width="1.6" />
        <path d="M10 2a8 8 0 0 1 0 16z" fill="currentColor" />
      </svg>
    </button>
  );
}
