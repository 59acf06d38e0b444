const CODES = {
  400: "bad-request",
  401: "unauthorised",
  403: "forbidden",
  404: "not-found",
  409: "conflict",
  413: "too-large",
  429: "too-many-requests",
  500: "failed",
  503: "unavailable",
} as const;

/** A request that is turned down. The caller reads the message. An InputError counts as a refusal with status 400. */
export class Refusal extends Error {
  readonly code: string;

  constructor(
    readonly status: keyof typeof CODES,
    message: string,
  ) {
    super(message);
    this.code = CODES[status];
  }
}

export function found<T>(value: T | null | undefined, kind: string, id: string | number): T {
  if (value === null || value === undefined) throw new Refusal(404, `there is no ${kind} ${JSON.stringify(id)}`);
  return value;
}
