/** The part of a Node stream that batching needs. */
interface Corkable {
  readonly writableCorked: number;
  cork(): void;
  uncork(): void;
}

const uncork = (stream: Corkable): void => stream.uncork();

/** Holds the stream's writes until the current callback ends, so that all its messages cost one system call. */
export function corkUntilNextTick(stream: Corkable): void {
  if (stream.writableCorked > 0) return;
  stream.cork();
  process.nextTick(uncork, stream);
}
