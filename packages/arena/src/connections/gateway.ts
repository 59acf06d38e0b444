import { once } from "node:events";
import { createServer as createHttpServer, type IncomingMessage } from "node:http";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import type { Hello } from "@arena/protocol-schema";
import { system } from "@arena/sandbox/systems/current";
import { log } from "@arena/system/log";
import { nanoid } from "nanoid";
import type { Fault } from "../session/link.ts";
import { AgentSocket, createSocketServer, expectHello } from "./socket.ts";

const HELLO_SECONDS = 30;
/** The shortest limit on a Unix socket's path among the systems that have them. */
const LONGEST_SOCKET_PATH = 100;
/** An agent needs one connection. Its address stops listening after this many, so a flood costs the arena little. */
const MAX_CONNECTIONS = 16;

export interface HandshakeListener {
  /** The agent said hello with its token. Set `socket.listener` before returning. */
  onHello(socket: AgentSocket, hello: Hello, route: "port" | "socket"): void;
  /** A connection failed before a valid hello. Any local process can reach a port, so it may not be the agent's. */
  onHandshakeFailure(fault: Fault): void;
}

/** The addresses at which one agent process connects, and its single-use token. */
export interface AgentEndpoint {
  /** Null unless a port on this machine's loopback was asked for. */
  readonly url: string | null;
  /** The path of a Unix socket, or null on Windows and when the path would be too long. */
  readonly socket: string | null;
  readonly token: string;
  /** Accepts the agent's connections on a listener that was opened elsewhere. */
  adopt(listener: Server): void;
  /** Stops listening, and drops every connection. */
  close(): void;
}

/** Where the agents on this machine connect. Each process has its own addresses, so none can crowd out another. */
export class Gateway {
  private readonly sockets = createSocketServer();
  private readonly http = createHttpServer((request) => {
    request.socket.end("HTTP/1.1 426 Upgrade Required\r\n\r\nThis is a WebSocket endpoint.\n", () => request.destroy());
  });
  private readonly upgradeHandlers = new WeakMap<Duplex, (socket: AgentSocket) => void>();
  private socketCount = 0;

  /** `workspace` is a private folder. */
  constructor(private readonly workspace: string) {
    this.http.on("upgrade", (request: IncomingMessage, connection: Duplex, head: Buffer) => {
      this.sockets.handleUpgrade(request, connection, head, (webSocket) => {
        this.upgradeHandlers.get(connection)!(new AgentSocket(webSocket, connection));
      });
    });
  }

  async openEndpoint(handshake: HandshakeListener, withPort: boolean): Promise<AgentEndpoint> {
    const token = nanoid(32);
    const listeners: Server[] = [];
    const connections: Socket[] = [];
    let tokenUsed = false;
    const checkToken = (socket: AgentSocket, hello: Hello, connection: Socket): void => {
      if (!tokenUsed && hello.token === token) {
        tokenUsed = true;
        handshake.onHello(socket, hello, connection.localPort === undefined ? "socket" : "port");
        return;
      }
      socket.close("bad-token", "the token is unknown or has been used; send the value of ARENA_TOKEN, once");
      handshake.onHandshakeFailure({
        kind: "illegal-action",
        message: 'its "hello" did not hold the token in ARENA_TOKEN',
      });
    };
    const adopt = (listener: Server): void => {
      listeners.push(listener);
      listener.on("error", (error) => log.warn({ error: error.message }, "cannot accept a connection"));
      listener.on("connection", (connection: Socket) => {
        if (connections.push(connection) >= MAX_CONNECTIONS) listener.close();
        this.upgradeHandlers.set(connection, (socket) =>
          expectHello(
            socket,
            HELLO_SECONDS,
            (hello) => checkToken(socket, hello, connection),
            handshake.onHandshakeFailure,
          ),
        );
        this.http.emit("connection", connection);
      });
    };
    const listen = async (address: { host: string; port: number } | { path: string }): Promise<Server> => {
      const listener = createServer();
      adopt(listener);
      await once(listener.listen(address), "listening");
      return listener;
    };
    const close = (): void => {
      for (const listener of listeners) listener.close();
      for (const connection of connections) connection.destroy();
    };
    try {
      const path = join(this.workspace, `${++this.socketCount}.sock`);
      const hasSocket = system.hasUnixSockets && Buffer.byteLength(path) <= LONGEST_SOCKET_PATH;
      if (hasSocket) await listen({ path });
      const address = withPort ? ((await listen({ host: "127.0.0.1", port: 0 })).address() as AddressInfo) : null;
      return {
        url: address && `ws://127.0.0.1:${address.port}/`,
        socket: hasSocket ? path : null,
        token,
        adopt,
        close,
      };
    } catch (error) {
      close();
      throw error;
    }
  }
}
