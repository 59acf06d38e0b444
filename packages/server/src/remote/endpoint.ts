import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { createSocketServer, expectHello } from "@arena/core/connections/socket";
import type { Hello } from "@arena/protocol-schema";
import { log } from "@arena/system/log";
import { originCheck } from "../http/origins.ts";
import type { Services } from "../services.ts";
import { Line } from "./connection.ts";
import type { Denial } from "./lobby.ts";

/** The WebSocket endpoint, on every path. It holds a connection until its hello says whose it is. */
export class Door {
  /** One read can hold ten thousand frames. Taken one in each turn of the event loop, they hold up nobody else. */
  private readonly sockets = createSocketServer({ allowSynchronousEvents: false });
  private readonly checkOrigin: ReturnType<typeof originCheck>;
  /** Oldest first. */
  private readonly pending = new Set<Line>();

  constructor(private readonly services: Services) {
    this.checkOrigin = originCheck(services.options);
  }

  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    const refusal = this.checkOrigin(request.headers);
    if (refusal) {
      const body = JSON.stringify({ error: { code: refusal.code, message: refusal.message } });
      const headers = `Connection: close\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
      stream.on("error", () => {}).end(`HTTP/1.1 403 Forbidden\r\n${headers}\r\n\r\n${body}`, () => stream.destroy());
      return;
    }
    this.sockets.handleUpgrade(request, stream, head, (webSocket) =>
      this.hold(new Line(webSocket, stream, this.services.options.heartbeat)),
    );
  }

  /** The oldest makes room, so that connections which say nothing cannot lock out one that says hello at once. */
  private hold(line: Line): void {
    const { options, metrics } = this.services;
    if (this.pending.size >= options.maxPending) {
      const [oldest] = this.pending;
      this.pending.delete(oldest!);
      this.deny(oldest!, ["too-many-pending", `over ${options.maxPending} connections have not said hello; try again`]);
    }
    this.pending.add(line);
    const greet = (hello: Hello): void => {
      this.pending.delete(line);
      const denial = this.admit(hello, line);
      if (denial) this.deny(line, denial);
    };
    expectHello(line.socket, options.helloLimit, greet, ({ kind }) => {
      this.pending.delete(line);
      metrics.refusals.inc({ code: kind });
    });
  }

  private admit(hello: Hello, line: Line): Denial | null {
    const { competitors, persons, lobby, metrics } = this.services;
    const competitor = competitors.withToken(hello.token);
    if (!competitor) return persons.join(hello.token, line);
    if (competitor.mode === "upload") return ["bad-token", 'this token is for uploads; use "arena submit"'];
    if (!hello.resume) return lobby.join(competitor.id, hello, line);
    const denial = lobby.resume(competitor.id, hello.resume, line);
    if (!denial) metrics.resumptions.inc();
    return denial;
  }

  private deny(line: Line, [code, message]: Denial): void {
    this.services.metrics.refusals.inc({ code });
    log.debug({ code }, "a connection was turned away");
    line.socket.close(code, message);
  }
}
