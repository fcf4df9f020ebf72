/** One setting. `parse` reads it from a link, which may hold anything. */
export interface Field<T> {
  initial: T;
  parse: (text: string) => T;
}

export interface RangeField extends Field<number> {
  min: number;
  max: number;
  step: number;
}

export type Fields = Record<string, Field<string | number | boolean>>;
export type Values<F extends Fields> = { [Name in keyof F]: F[Name]["initial"] };

export function rangeField(initial: number, min: number, max: number, step = 1): RangeField {
  const parse = (text: string): number => {
    const value = Number((Math.round(parseFloat(text) / step) * step).toFixed(6));
    return Number.isNaN(value) ? initial : Math.min(max, Math.max(min, value));
  };
  return { initial, parse, min, max, step };
}

export const choiceField = <T extends string>(initial: NoInfer<T>, choices: readonly T[]): Field<T> => ({
  initial,
  parse: (text) => choices.find((choice) => choice === text) ?? initial,
});

export const textField = (initial: string, maxLength = 1000): Field<string> => ({
  initial,
  parse: (text) => text.slice(0, maxLength),
});

export const flagField = (initial: boolean): Field<boolean> => ({ initial, parse: (text) => text === "true" });
