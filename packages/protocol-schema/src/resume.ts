// Both ends of a resumable connection count the messages that they receive, and keep those that they send.

/** After this many heartbeats of silence, a connection counts as dropped. */
export const MAX_MISSED_HEARTBEATS = 3;

/** Messages that may have to be sent again, numbered from 0. */
export class Outbox<Message> {
  private kept: Message[] = [];
  private first = 0;

  /** How many have been added in all. */
  get count(): number {
    return this.first + this.kept.length;
  }

  add(message: Message): void {
    this.kept.push(message);
  }

  forgetBefore(number: number): void {
    if (number <= this.first) return;
    this.kept = this.kept.slice(number - this.first);
    this.first = number;
  }

  /** What a peer lacks that has received this many. Null when no peer can have received that many, or that few. */
  since(received: number): Message[] | null {
    return received >= this.first && received <= this.count ? this.kept.slice(received - this.first) : null;
  }
}
