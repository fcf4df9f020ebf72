import { useEffect, useState } from "preact/hooks";
import type { Fields, Values } from "./fields.js";
import { recall, remember } from "./memory.js";

export type Change<T> = (changes: Partial<T>) => void;

function read<F extends Fields>(fields: F, query: string): Values<F> {
  const given = new URLSearchParams(query);
  const entries = Object.entries(fields).map(([name, field]) => {
    const text = given.get(name);
    return [name, text === null ? field.initial : field.parse(text)];
  });
  return Object.fromEntries(entries) as Values<F>;
}

/** A page's settings, and ways to change and to reset them. They live in its address, and return on the next visit. */
export function useSettings<F extends Fields>(page: string, fields: F): [Values<F>, Change<Values<F>>, () => void] {
  const [values, setValues] = useState(() => read(fields, /\?(.*)/.exec(location.hash)?.[1] ?? recall(page) ?? ""));

  useEffect(() => {
    const changed = Object.entries(values).filter(([name, value]) => value !== fields[name]?.initial);
    const query = new URLSearchParams(changed.map(([name, value]) => [name, String(value)])).toString();
    const { hash } = location;
    remember(page, query);
    // Browsers limit how often the address may change, which a dragged slider would exceed.
    const timer = setTimeout(() => {
      if (location.hash === hash) history.replaceState(null, "", `#/${page}${query && `?${query}`}`);
    }, 300);
    return () => clearTimeout(timer);
  }, [page, fields, values]);

  return [values, (changes) => setValues((old) => ({ ...old, ...changes })), () => setValues(read(fields, ""))];
}
