import type { Logger } from '../logger';
import type { EventBus, Subscription } from './bus';

function matches(pattern: string, topic: string): boolean {
  return pattern.endsWith('#') ? topic.startsWith(pattern.slice(0, -1)) : pattern === topic;
}

/** The bus of a workbench that runs in one process. */
export class MemoryBus implements EventBus {
  private subscriptions: Subscription[] = [];

  constructor(private readonly log: Logger) {}

  publish(topic: string, body: unknown): Promise<void> {
    const json = JSON.stringify(body);
    const served = new Set<string>();
    for (const subscription of this.subscriptions) {
      const { queue } = subscription;
      if (!matches(subscription.topic, topic) || (queue && served.has(queue))) continue;
      if (queue) served.add(queue);
      this.later(subscription, () => subscription.onEvent(JSON.parse(json), topic));
    }
    return Promise.resolve();
  }

  subscribe(subscription: Subscription): void {
    this.subscriptions.push(subscription);
    this.later(subscription, () => subscription.onConnected?.());
  }

  close(): Promise<void> {
    this.subscriptions = [];
    return Promise.resolve();
  }

  private later(subscription: Subscription, deliver: () => void): void {
    setImmediate(() => {
      try {
        if (this.subscriptions.includes(subscription)) deliver();
      } catch (err) {
        this.log.warn({ err, topic: subscription.topic }, 'event dropped');
      }
    });
  }
}
