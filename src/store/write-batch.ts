// Not the global one, which an eval file under vitest may have faked.
import { setImmediate } from "node:timers";

/** Gathers the writes of one turn of the event loop, since a commit costs many times what a row does. */
export class WriteBatch<Write> {
  readonly #commit: (writes: Write[]) => void;
  #writes: Write[] = [];
  #waiting: (() => void)[] = [];

  constructor(commit: (writes: Write[]) => void) {
    this.#commit = commit;
  }

  add(write: Write): void {
    if (this.#writes.push(write) === 1) setImmediate(this.flush);
  }

  /** Resolves once all that was added has been committed, or has failed. */
  written(): Promise<void> {
    return new Promise((resolve) => (this.#writes.length > 0 ? this.#waiting.push(resolve) : resolve()));
  }

  readonly flush = (): void => {
    if (this.#writes.length === 0) return;
    const [writes, waiting] = [this.#writes, this.#waiting];
    [this.#writes, this.#waiting] = [[], []];
    for (const resolve of waiting) resolve();
    this.#commit(writes);
  };
}
