import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Health } from './health';

/** The gateway's figures in Prometheus's format. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly calls = new Histogram({
    name: 'hydra_call_seconds',
    help: 'How long calls through the JSON API took.',
    labelNames: ['method', 'code'],
    buckets: [0.002, 0.01, 0.05, 0.25, 1, 5, 30],
    registers: [this.registry],
  });
  private readonly up = this.gauge('service_up', 'Whether the service answers.', ['service']);
  private readonly bus = this.gauge('bus_connected', 'Whether it reaches the broker.', ['service']);
  private readonly lag = this.gauge('event_lag', 'Log entries yet to apply.', ['service', 'log']);
  private readonly problems = this.gauge('problem', 'What is wrong now.', ['service', 'reason']);
  private readonly listeners = this.gauge('event_listeners', 'Open event streams.', []);
  private scraped = false;

  get contentType(): string {
    return this.registry.contentType;
  }

  recordCall(method: string, code: string, ms: number): void {
    this.calls.observe({ method, code }, ms / 1000);
  }

  render(health: Health, listeners: number): Promise<string> {
    // Watching the process costs a timer and an observer, so it starts with the first scrape.
    if (!this.scraped) collectDefaultMetrics({ register: this.registry });
    this.scraped = true;
    for (const [service, { up, bus }] of Object.entries(health.services)) {
      this.up.set({ service }, Number(up));
      this.bus.set({ service }, Number(bus));
    }
    this.lag.reset();
    for (const { service, log, behind } of health.eventLag) this.lag.set({ service, log }, behind);
    this.problems.reset();
    for (const { service, reason } of health.problems) this.problems.set({ service, reason }, 1);
    this.listeners.set(listeners);
    return this.registry.metrics();
  }

  private gauge(name: string, help: string, labelNames: string[]): Gauge {
    return new Gauge({ name: `hydra_${name}`, help, labelNames, registers: [this.registry] });
  }
}
