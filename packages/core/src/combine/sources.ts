import { checkSource, isAsyncSource, produce, produceSync } from "../operator/index.js";
import type { AsyncSource, AsyncStream, Producer, Source, Stream } from "../operator/index.js";

/** A stream that is async if any of the sources is, and of either kind where their types leave that open. */
export type StreamLikeAll<S extends readonly Source[], T> = [Extract<S[number], AsyncSource>] extends [never]
  ? Stream<T>
  : true extends { [K in keyof S]: [S[K]] extends [AsyncSource] ? true : false }[number]
    ? AsyncStream<T>
    : Stream<T> | AsyncStream<T>;

export function checkSources(caller: string, sources: readonly unknown[]): void {
  sources.forEach((source, index) => checkSource(caller, `source ${index + 1}`, source));
}

/** Makes a stream that is async if any of the sources is. */
export function produceLike<T>(sources: readonly Source[], setUp: Producer<T>): Stream<T> | AsyncStream<T> {
  return sources.some(isAsyncSource) ? produce(setUp) : produceSync(setUp);
}
