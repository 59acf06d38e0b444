import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { createSocketServer, expectHello } from "@arena/core/connections/socket";
import type { Hello } from "@arena/protocol-schema";
import { log } from "@arena/system/log";
import { originCheck } from "../http/origins.ts";
import type { Services } from "../services.ts";
import { RemoteConnection } from "./connection.ts";
import type { ConnectionRefusal } from "./lobby.ts";

/** Accepts WebSockets on every path, and passes each to a competitor or a person by the token in its hello. */
export class WebSocketEndpoint {
  /**
   * One read can hold ten thousand frames, so ws emits one per turn of the event loop and other connections are not
   * blocked.
   */
  private readonly sockets = createSocketServer({ allowSynchronousEvents: false });
  private readonly checkOrigin: ReturnType<typeof originCheck>;
  /** Oldest first. */
  private readonly pending = new Set<RemoteConnection>();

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
      this.awaitHello(new RemoteConnection(webSocket, stream, this.services.options.heartbeat)),
    );
  }

  /**
   * At the limit the oldest pending connection is closed, so that silent ones cannot lock out one that sends hello at
   * once.
   */
  private awaitHello(connection: RemoteConnection): void {
    const { options, metrics } = this.services;
    if (this.pending.size >= options.maxPending) {
      const [oldest] = this.pending;
      this.pending.delete(oldest!);
      this.refuse(oldest!, [
        "too-many-pending",
        `over ${options.maxPending} connections have not said hello; try again`,
      ]);
    }
    this.pending.add(connection);
    const onHello = (hello: Hello): void => {
      this.pending.delete(connection);
      const refusal = this.admit(hello, connection);
      if (refusal) this.refuse(connection, refusal);
    };
    expectHello(connection.socket, options.helloLimit, onHello, ({ kind }) => {
      this.pending.delete(connection);
      metrics.refusals.inc({ code: kind });
    });
  }

  private admit(hello: Hello, connection: RemoteConnection): ConnectionRefusal | null {
    const { competitors, persons, studies, lobby, metrics } = this.services;
    const competitor = competitors.withToken(hello.token);
    if (!competitor) {
      const seat = persons.seatOf(hello.token) ?? studies.open(hello.token);
      if (seat) return persons.join(seat, connection);
      return ["bad-token", "the token is unknown or has been revoked; ask the organiser for yours"];
    }
    if (competitor.mode === "upload") return ["bad-token", 'this token is for uploads; use "arena submit"'];
    if (!hello.resume) return lobby.join(competitor.id, hello, connection);
    const refusal = lobby.resume(competitor.id, hello.resume, connection);
    if (!refusal) metrics.resumptions.inc();
    return refusal;
  }

  private refuse(connection: RemoteConnection, [code, message]: ConnectionRefusal): void {
    this.services.metrics.refusals.inc({ code });
    log.debug({ code }, "a connection was turned away");
    connection.socket.close(code, message);
  }
}
