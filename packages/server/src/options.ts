/** What a server allows. docs/organisers/hosting.md states each of these. */
export interface Limits {
  /** Connections that have not said hello yet. */
  readonly maxPending: number;
  /** Seconds that a connection has to send its hello. */
  readonly helloLimit: number;
  /** Connections of one competitor. */
  readonly maxConnections: number;
  /** Megabytes in the files of one upload. */
  readonly maxUpload: number;
  /** Seconds of quiet after which a connection is pinged. */
  readonly heartbeat: number;
}

export interface ServerOptions extends Limits {
  readonly host: string;
  readonly port: number;
  /** The folder of the server's own state. */
  readonly data: string;
  /** The folder that holds runs made on the command line. */
  readonly runs: string;
  /** Seconds after which an absent competitor forfeits. */
  readonly wait: number;
  /** The address of this server behind a reverse proxy. */
  readonly publicUrl?: URL;
  /** In PEM. */
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
  /** The files and folders that no agent may see: the data, and the key for TLS. */
  readonly secrets: readonly string[];
  /** Accepted as the organiser's token instead of the stored one, which is left unchanged. */
  readonly adminToken?: string;
  /** Generates and stores a new token for the organiser. */
  readonly newToken?: boolean;
}

export const MEGABYTE = 1024 * 1024;
