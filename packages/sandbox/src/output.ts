const KEPT_BYTES = 64 * 1024;
const TAIL_BYTES = 2000;

/** What a process writes. It is always drained; of what came since the last `take`, the start and the end are kept. */
export class Output {
  private head: Buffer[] = [];
  private end: Buffer = Buffer.alloc(0);
  private size = 0;
  private errors: Buffer = Buffer.alloc(0);
  private listener: ((chunk: Buffer) => void) | null = null;

  follow(listener: (chunk: Buffer) => void): void {
    this.listener = listener;
    listener(Buffer.concat([...this.head, this.end]));
  }

  write(chunk: Buffer, stream: "stdout" | "stderr"): void {
    this.listener?.(chunk);
    const room = Math.max(KEPT_BYTES / 2 - this.size, 0);
    if (room > 0) this.head.push(Buffer.from(chunk.subarray(0, room)));
    if (chunk.length > room) this.end = tailOf(this.end, chunk.subarray(room), KEPT_BYTES / 2);
    if (stream === "stderr") this.errors = tailOf(this.errors, chunk, TAIL_BYTES);
    this.size += chunk.length;
  }

  /** The end of its standard error since the last `take`. */
  errorTail(): string {
    return this.errors.toString().trim();
  }

  take(): string {
    if (this.size === 0) return "";
    const gap = this.size > KEPT_BYTES ? `\n[${this.size - KEPT_BYTES} bytes left out]\n` : "";
    const text = Buffer.concat([...this.head, Buffer.from(gap), this.end]).toString();
    this.head = [];
    this.end = this.errors = Buffer.alloc(0);
    this.size = 0;
    return text;
  }
}

function tailOf(earlier: Buffer, chunk: Buffer, size: number): Buffer {
  return Buffer.concat([earlier, chunk.subarray(-size)]).subarray(-size);
}
