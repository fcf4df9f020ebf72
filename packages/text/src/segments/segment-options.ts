import { badArgument, checkOptions } from "@ir/core/operator";
import { maxHoldOf, type HoldOptions } from "../chunks/index.js";

/** How `graphemes`, `words` and `sentences` cut. */
export interface SegmentOptions extends HoldOptions {
  /** The text's language, as a tag such as `"ja"`. Default: the runtime's. */
  locale?: string;
}

/** Checked options, with the function that they were given to. */
export interface SegmentPolicy {
  caller: string;
  segmenter: Intl.Segmenter;
  maxHold: number;
}

export function segmentPolicy(
  caller: string,
  granularity: Intl.SegmenterOptions["granularity"],
  options: SegmentOptions | undefined,
): SegmentPolicy {
  const { locale } = checkOptions(caller, options);
  if (locale !== undefined && !isLanguageTag(locale)) {
    throw badArgument(caller, "locale", 'a language tag such as "en-US"', locale, "string");
  }
  return { caller, segmenter: new Intl.Segmenter(locale, { granularity }), maxHold: maxHoldOf(caller, options) };
}

function isLanguageTag(locale: string): boolean {
  try {
    return Boolean(new Intl.Locale(locale));
  } catch {
    return false;
  }
}
