import { X509Certificate } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import type { ServerOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";

function urlOf(text: string): URL | null {
  return URL.canParse(text) ? new URL(text) : null;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d+){3}|::1|\[::1\])$/i.test(host);
}

/**
 * Makes the check against DNS rebinding and cross-origin requests. Host must be a name of this server or an IP address,
 * which cannot be rebound. Origin, where a browser sends one, must be this server too.
 */
export function originCheck({ host, publicUrl, tls }: ServerOptions): (headers: IncomingHttpHeaders) => Refusal | null {
  const certificate = tls && new X509Certificate(tls.cert);
  const names = ["localhost", host.toLowerCase(), publicUrl?.hostname];
  const isOurs = (name: string): boolean =>
    names.includes(name) || isIP(name.replace(/^\[|\]$/g, "")) !== 0 || certificate?.checkHost(name) !== undefined;

  return (headers) => {
    const addressed = urlOf(`http://${headers.host ?? ""}`);
    if (!addressed || !isOurs(addressed.hostname)) {
      return new Refusal(403, "the Host header names another server; the organiser gives its name with --public-url");
    }
    if (headers.origin === undefined) return null;
    const origin = urlOf(headers.origin);
    const same = origin?.host && origin.host === urlOf(`${origin.protocol}//${headers.host}`)?.host;
    if (same || (origin && origin.origin === publicUrl?.origin)) return null;
    return new Refusal(403, "the Origin header names another site, whose pages may not call this server");
  };
}
