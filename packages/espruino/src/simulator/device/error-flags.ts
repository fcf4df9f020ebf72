/** The faults that `E.getErrorFlags()` reports. Each is announced once, until it has been read. */
export class ErrorFlags {
  #raised: string[] = [];
  #announced = 0;

  raise(...flags: string[]): void {
    this.#raised.push(...flags.filter((flag) => !this.#raised.includes(flag)));
  }

  /** The line that announces new flags, if there are any. */
  takeNews(): string | undefined {
    const news = this.#raised.slice(this.#announced);
    this.#announced = this.#raised.length;
    return news.length ? `New interpreter error: ${news.join()}\n` : undefined;
  }

  take(): string[] {
    this.#announced = 0;
    return this.#raised.splice(0);
  }
}
