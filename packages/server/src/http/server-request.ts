import { IncomingMessage } from "node:http";

/**
 * Node hands every request with an Upgrade header to the "upgrade" listener, if its `upgrade` property is true. Java's
 * HttpClient and `curl --http2` offer h2c in that header, so here only a WebSocket counts, and the rest are answered in
 * HTTP/1.1.
 */
export class ServerRequest extends IncomingMessage {
  declare private offersUpgrade: boolean | null;

  get upgrade(): boolean {
    return Boolean(this.offersUpgrade) && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offered: boolean | null) {
    this.offersUpgrade = offered;
  }
}
