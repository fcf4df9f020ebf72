import type { IsFirm } from "./segment-buffer.js";

/** Letters, digits, connectors, and all of the scripts that are cut by dictionary, where later text moves earlier cuts. */
const WORDLIKE =
  /[\p{Alphabetic}\p{N}\p{Pc}\p{sc=Han}\p{sc=Kana}\p{sc=Hira}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Talu}\p{sc=Lana}\p{sc=Tavt}\p{sc=Ahom}\u309b\u309c\u30a0]/u;

export const isFirmWordBoundary: IsFirm = (before, after, isLast) => {
  if (/\p{White_Space}$/u.test(before) && !WORDLIKE.test(before)) return true;
  // Punctuation at the end may yet join its neighbours, as in "can't" and "3.5".
  if (isLast && !/^[\p{L}\p{Nd}\t\n\r ]/u.test(after)) return false;
  return !WORDLIKE.test(before) || !WORDLIKE.test(after);
};
