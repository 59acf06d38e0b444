import { connect, type Server, type Socket } from "node:net";
import { log } from "@arena/system/log";
import { type Address, addressText } from "./address.ts";
import { LIMITS } from "./limits.ts";

/** Relays the connections that one sandbox makes to its granted addresses, within the limits on their number and pace. */
export class Forwarder {
  private readonly listeners: Server[] = [];
  /** For each connection that counts towards the limit, what ends it. */
  private readonly open = new Set<() => void>();
  private nextDial = 0;
  private closed = false;

  /** Takes a listener from inside the sandbox. All that connect to it are connected to `target`. */
  forward(listener: Server, target: Address): void {
    listener.on("error", (error) => log.warn({ error: error.message }, "cannot accept an agent's connection"));
    listener.on("connection", (inside) => this.relay(inside, target));
    if (this.closed) listener.close();
    else this.listeners.push(listener);
  }

  close(): void {
    this.closed = true;
    for (const listener of this.listeners.splice(0)) listener.close();
    for (const end of this.open) end();
  }

  private relay(inside: Socket, target: Address): void {
    inside.on("error", () => {});
    if (this.open.size >= LIMITS.connections) {
      inside.destroy();
      return;
    }
    // A client may close its own half and still wait for the answer.
    inside.allowHalfOpen = true;
    inside.setNoDelay();
    let outside: Socket | undefined;
    const end = (): void => {
      clearTimeout(timer);
      inside.destroy();
      outside?.destroy();
      this.open.delete(end);
    };
    const dial = (): void => {
      if (inside.destroyed) {
        end();
        return;
      }
      const dialled = connect({ ...target, allowHalfOpen: true, noDelay: true, autoSelectFamily: true });
      outside = dialled;
      dialled.on("error", ({ code }: NodeJS.ErrnoException) => {
        log.debug({ address: addressText(target), code }, "a forwarded connection failed");
      });
      // After a clean close, the other socket may still have bytes to write.
      const onClose = (failed: boolean): void => {
        if (failed || (inside.destroyed && dialled.destroyed)) end();
      };
      inside.on("close", onClose);
      dialled.on("close", onClose);
      inside.pipe(dialled).pipe(inside);
    };
    const now = performance.now();
    const dialAt = Math.max(now, this.nextDial);
    this.nextDial = dialAt + 1000 / LIMITS.connectionsPerSecond;
    const timer = setTimeout(dial, dialAt - now);
    this.open.add(end);
  }
}
