import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import type { Hello } from "@arena/protocol-schema";
import { nanoid } from "nanoid";
import { log } from "../log.ts";
import type { Fault } from "../session/link.ts";
import { AgentSocket, createSocketServer, expectHello } from "./socket.ts";

const HELLO_SECONDS = 30;
/** The shortest limit on a Unix socket's path among the systems that have them. */
const LONGEST_SOCKET_PATH = 100;

export interface Guest {
  /** The agent said hello with its token. It must be given a listener before this returns. */
  arrive(socket: AgentSocket, hello: Hello): void;
  /** A connection to its address failed before that. Anybody may have made it, so it is only a clue. */
  stumble(fault: Fault): void;
}

/** What one agent needs to connect, once. */
export interface Invitation {
  readonly url: string;
  readonly token: string;
  withdraw(): void;
}

/** Where the agents on this machine connect: a loopback port and, where there are such, a Unix socket. */
export class Gateway {
  private readonly sockets = createSocketServer();
  private readonly servers: Server[] = [];
  private readonly connections = new Set<Duplex>();
  private readonly byToken = new Map<string, Guest>();
  private readonly byPath = new Map<string, Guest>();
  private port = 0;
  socketPath: string | null = null;

  /** `workspace` is a private folder. */
  static async open(workspace: string): Promise<Gateway> {
    const gateway = new Gateway();
    gateway.port = ((await gateway.listen({ host: "127.0.0.1", port: 0 })).address() as AddressInfo).port;
    const path = join(workspace, "arena.sock");
    if (process.platform !== "win32" && Buffer.byteLength(path) <= LONGEST_SOCKET_PATH) {
      await gateway.listen({ path });
      gateway.socketPath = path;
    }
    return gateway;
  }

  invite(guest: Guest): Invitation {
    const token = nanoid(32);
    const path = `/${nanoid(12)}`;
    const withdraw = (): void => {
      this.byToken.delete(token);
      this.byPath.delete(path);
    };
    this.byPath.set(path, guest);
    this.byToken.set(token, {
      ...guest,
      arrive(socket, hello) {
        withdraw();
        guest.arrive(socket, hello);
      },
    });
    return { url: `ws://127.0.0.1:${this.port}${path}`, token, withdraw };
  }

  close(): void {
    for (const server of this.servers) server.close();
    for (const connection of this.connections) connection.destroy();
  }

  private async listen(address: { host: string; port: number } | { path: string }): Promise<Server> {
    const server = createServer((_, response) => response.writeHead(426).end("This is a WebSocket endpoint.\n"));
    server.on("connection", (connection) => {
      this.connections.add(connection);
      connection.on("close", () => this.connections.delete(connection));
    });
    server.on("upgrade", (request, connection, head) => this.upgrade(request, connection, head));
    this.servers.push(server);
    await once(server.listen(address), "listening");
    server.on("error", (error) => log.warn({ error: error.message }, "cannot accept a connection"));
    return server;
  }

  private upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    const stumble = (fault: Fault): void => this.byPath.get(request.url ?? "")?.stumble(fault);
    this.sockets.handleUpgrade(request, connection, head, (webSocket) => {
      const socket = new AgentSocket(webSocket);
      const greet = (hello: Hello): void => {
        const guest = this.byToken.get(hello.token);
        if (guest) {
          guest.arrive(socket, hello);
          return;
        }
        socket.close("bad-token", "the token is unknown or has been used; send the value of ARENA_TOKEN, once");
        stumble({ kind: "illegal-action", message: 'its "hello" did not hold the token in ARENA_TOKEN' });
      };
      expectHello(socket, HELLO_SECONDS, greet, stumble);
    });
  }
}
