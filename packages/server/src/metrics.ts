import type { SessionResult } from "@arena/core/session/result";
import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";

/** What GET /metrics shows. No label holds a name that a user chose. */
export class Metrics {
  readonly registry = new Registry();
  /** Turns since the last scrape. A plain number rather than a Counter, since it changes on every turn. */
  turns = 0;
  readonly requests = this.counter("http_requests", "HTTP requests that were answered.", "route", "status");
  readonly refusals = this.counter("connections_refused", "Agents' connections that were turned away.", "code");
  readonly resumptions = this.counter("connections_resumed", "Dropped connections that were taken up again.");
  private readonly sessions = this.counter("sessions", "Sessions that were stored.", "ending");
  private readonly violations = this.counter("violations", "Violations in those sessions.", "kind");
  private readonly turnCounter = this.counter("turns", "Turns that were refereed.");

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name: `arena_${name}`,
      help,
      registers: [this.registry],
      collect: () => gauge.set(read()),
    });
  }

  countSession({ ending, violation }: SessionResult): void {
    this.sessions.inc({ ending });
    if (violation) this.violations.inc({ kind: violation.kind });
  }

  text(): Promise<string> {
    this.turnCounter.inc(this.turns);
    this.turns = 0;
    return this.registry.metrics();
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name: `arena_${name}_total`, help, labelNames, registers: [this.registry] });
  }
}
