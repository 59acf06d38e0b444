import { log } from "@arena/system/log";
import { ShortageError } from "../../agents/shortage.ts";

/** After this many sessions without a shortage, one more may play at once again. */
const SESSIONS_TO_GROW = 1000;

/** Lets fewer sessions hold processes at once, after the host has turned out to be short of threads or memory. */
export class SessionSlots {
  private most = Number.POSITIVE_INFINITY;
  private taken = 0;
  private sinceShortage = 0;
  private readonly waiting: (() => void)[] = [];

  /**
   * Runs `launch` in a slot, which the caller must `release` once it has resolved. After a shortage it is run again
   * beside fewer sessions, and the error is passed on only when it has failed alone.
   */
  async take<T>(launch: () => Promise<T>): Promise<T> {
    for (;;) {
      if (this.taken < this.most) this.taken++;
      else await new Promise<void>((resolve) => this.waiting.push(resolve));
      const isAlone = this.most === 1;
      try {
        return await launch();
      } catch (error) {
        const isShortage = error instanceof ShortageError;
        if (isShortage) this.shrink();
        this.release();
        if (!isShortage || isAlone) throw error;
      }
    }
  }

  release(): void {
    this.taken--;
    if (++this.sinceShortage % SESSIONS_TO_GROW === 0) this.most++;
    while (this.taken < this.most && this.waiting.length > 0) {
      this.taken++;
      this.waiting.shift()!();
    }
  }

  private shrink(): void {
    this.most = Math.max(Math.min(this.most, this.taken - 1), 1);
    this.sinceShortage = 0;
    log.info({ sessions: this.most }, "the host is short of threads or memory, so fewer sessions play at once");
  }
}
