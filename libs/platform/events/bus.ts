import type { ProblemReason } from '../problems';

export interface Subscription {
  /** A topic such as `lexicon.commit`; a final `#` stands for any further words. */
  readonly topic: string;
  /**
   * Subscribers that name the same queue share its events, and RabbitMQ keeps them while all are
   * away. With no name the subscriber gets every event published while it is connected.
   */
  readonly queue?: string;
  /** Gets the event's JSON, which may be anything. What it throws is logged. */
  onEvent(body: unknown, topic: string): void;
  /** Called whenever delivery starts or resumes; events before that may have been missed. */
  onConnected?(): void;
}

/** Events only announce changes. They may be lost or repeated, so consumers fetch the facts. */
export interface EventBus {
  /** What keeps events from flowing now. */
  readonly problem?: ProblemReason;
  /** Resolves once the broker has the event; rejects as `unavailable` while it is away or blocked. */
  publish(topic: string, body: unknown): Promise<void>;
  subscribe(subscription: Subscription): void;
  close(): Promise<void>;
}
