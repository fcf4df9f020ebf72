/** Whether the last code unit is the first half of a surrogate pair. */
export const endsInHalfPair = (text: string): boolean => (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
