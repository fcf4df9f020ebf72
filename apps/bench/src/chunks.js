export const repeated = (piece, length) => piece.repeat(Math.ceil(length / piece.length));

export const cut = (whole, size) =>
  Array.from({ length: Math.ceil(whole.length / size) }, (_, i) => whole.slice(i * size, (i + 1) * size));

export async function* streamed(chunks) {
  for (const chunk of chunks) yield chunk;
}
