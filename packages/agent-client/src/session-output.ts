// In a process that plays several sessions, what each prints is collected apart, and sent with its `finished`.

import { AsyncLocalStorage } from "node:async_hooks";

const KEPT_AT_EACH_END = 32 * 1024;

const current = new AsyncLocalStorage<SessionOutput>();
let intercepting = false;

function intercept(stream: NodeJS.WriteStream): void {
  const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const output = current.getStore();
    if (!output) return write(chunk, ...rest);
    output.add(typeof chunk === "string" ? chunk : Buffer.from(chunk).toString());
    const callback = rest.at(-1);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  };
}

/** The start and the end of what one session printed. */
export class SessionOutput {
  private head = "";
  private tail = "";
  private length = 0;

  constructor() {
    if (!intercepting) for (const stream of [process.stdout, process.stderr]) intercept(stream);
    intercepting = true;
  }

  /** Calls `work`, and collects what it prints, also after an await. */
  capture<T>(work: (argument: T) => void, argument: T): void {
    current.run(this, work, argument);
  }

  add(text: string): void {
    const room = KEPT_AT_EACH_END - this.head.length;
    this.head += text.slice(0, room);
    this.tail = (this.tail + text.slice(room)).slice(-KEPT_AT_EACH_END);
    this.length += text.length;
  }

  text(): string {
    const omitted = this.length - this.head.length - this.tail.length;
    return this.head + (omitted > 0 ? `\n[${omitted} characters left out]\n` : "") + this.tail;
  }
}
