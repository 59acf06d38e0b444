import { readFileSync } from "node:fs";
import type { Remote } from "@arena/server/client/api";
import { isLoopback } from "@arena/server/http/origins";
import { InputError, messageOf } from "@arena/text/errors";
import { type Command, Option } from "commander";
import { warn } from "./output.ts";

export interface RemoteFlags {
  readonly token: string;
  readonly ca?: string;
}

/** Other users of a machine can read a command's arguments, so the token may also come from this variable. */
export function addRemoteFlags(command: Command, variable: string): Command {
  return command
    .addOption(new Option("--token <token>", "your token").env(variable).makeOptionMandatory())
    .option("--ca <file>", "trust this PEM certificate, for a server that signed its own");
}

function readCertificate(file: string): Buffer {
  try {
    const pem = readFileSync(file);
    if (!pem.includes("-----BEGIN CERTIFICATE-----")) throw new Error("it holds no PEM certificate");
    return pem;
  } catch (error) {
    throw new InputError(`--ca ${file}: ${messageOf(error)}`);
  }
}

export function remoteOf(address: string, flags: RemoteFlags): Remote {
  const text = address.trim().replace(/^ws/i, "http");
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new InputError("give the server's address with its scheme, as in https://arena.example.org");
  }
  const url = new URL(new URL(text).origin);
  const token = flags.token.trim();
  if (!/^[\x20-\x7e]{1,512}$/.test(token)) throw new InputError("that is no token; copy it again");
  if (url.protocol === "http:" && !isLoopback(url.hostname))
    warn(`${url.origin} has no TLS: the token travels in the clear`);
  return { url, token, ca: flags.ca === undefined ? undefined : readCertificate(flags.ca) };
}
