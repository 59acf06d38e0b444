import { randomBytes, timingSafeEqual } from "node:crypto";
import { hashOf } from "@arena/system/hash";

/** Hexadecimal, so that it never starts with a dash that a command line would take for a flag. */
export function generateToken(): string {
  return randomBytes(24).toString("hex");
}

/** The hash that is stored instead of a token. A generated token has 192 random bits, so a fast hash is enough. */
export function hashToken(token: string): string {
  return hashOf(token);
}

/** Finds the holder of a token. Every holder's hash is compared, each in constant time. */
export function holderOf<T extends { readonly hash: string }>(token: string, holders: Iterable<T>): T | undefined {
  const given = Buffer.from(hashToken(token));
  return [...holders].filter(({ hash }) => timingSafeEqual(Buffer.from(hash), given))[0];
}
