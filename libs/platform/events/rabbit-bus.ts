import { setTimeout as sleep } from 'node:timers/promises';
import { type ChannelModel, type ConfirmChannel, connect, type ConsumeMessage } from 'amqplib';
import { noAnswerIn, within } from '../deadline';
import { HydraError, messageOf } from '../errors';
import type { Logger } from '../logger';
import { type ProblemReason, stoppedBy } from '../problems';
import { type BrokerAddress, brokerAddress } from './broker-address';
import type { EventBus, Subscription } from './bus';

const RECONNECT_MS = 500;
const ANSWER_MS = 10_000;
const GOODBYE_MS = 1_000;
/** A consumer that is long away fetches what it missed, so its queue may forget the oldest. */
const MAX_QUEUE_LENGTH = 10_000;

export interface RabbitOptions {
  /** The file of a private authority. */
  readonly brokerCa?: string;
  /** How long the broker may take to let us in, to confirm an event or to start a subscription. */
  readonly answerMs?: number;
}

/** One connection's life. Aborting `cut` destroys its socket, which needs no word from the broker. */
interface Link {
  readonly cut: AbortController;
  /** Rejects the publications that await their confirmation. */
  readonly unconfirmed: Set<(error: HydraError) => void>;
  connection?: ChannelModel;
  channel?: ConfirmChannel;
  blocked?: HydraError;
}

/** A durable topic exchange with publisher confirms. It connects, and reconnects, by itself. */
export class RabbitBus implements EventBus {
  private readonly subscriptions: Subscription[] = [];
  private readonly closing = new AbortController();
  private readonly address: BrokerAddress;
  private readonly answerMs: number;
  private readonly running: Promise<void>;
  private link?: Link;
  private lastFault = '';

  constructor(
    url: string,
    private readonly exchange: string,
    private readonly log: Logger,
    { brokerCa, answerMs = ANSWER_MS }: RabbitOptions = {},
  ) {
    this.address = brokerAddress(url, brokerCa);
    for (const warning of this.address.warnings) log.warn(warning);
    this.answerMs = answerMs;
    this.running = this.stayConnected();
  }

  get problem(): ProblemReason | undefined {
    if (this.link?.blocked) return 'broker_blocked';
    return this.link?.channel ? undefined : 'broker_away';
  }

  async publish(topic: string, body: unknown): Promise<void> {
    const { link } = this;
    const channel = link?.channel;
    if (link?.blocked) throw link.blocked;
    if (!channel) throw stoppedBy('broker_away', 'not connected');
    const content = Buffer.from(JSON.stringify(body));
    const options = { persistent: true, contentType: 'application/json' };
    let giveUp: (error: HydraError) => void = () => undefined;
    const confirmed = new Promise<void>((resolve, reject) => {
      link.unconfirmed.add((giveUp = reject));
      channel.publish(this.exchange, topic, content, options, (error: unknown) =>
        error ? reject(HydraError.from(error)) : resolve(),
      );
    });
    try {
      await this.answered(link, confirmed);
    } catch (error) {
      throw link.blocked ?? stoppedBy('broker_away', error);
    } finally {
      link.unconfirmed.delete(giveUp);
    }
  }

  subscribe(subscription: Subscription): void {
    this.subscriptions.push(subscription);
    const { link } = this;
    // A failure closes the channel, and the next connection subscribes again.
    if (link?.channel)
      this.answered(link, this.consume(link.channel, subscription)).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.closing.abort();
    const { connection, cut } = this.link ?? {};
    if (connection) {
      const goodbye = connection.close();
      await within(GOODBYE_MS, goodbye, () => noAnswerIn(GOODBYE_MS)).catch(() => undefined);
    }
    cut?.abort();
    await this.running;
  }

  /** A broker that does not answer in time is taken for lost, and a new connection is made. */
  private async answered<Result>(link: Link, answer: Promise<Result>): Promise<Result> {
    let late: Error | undefined;
    try {
      return await within(this.answerMs, answer, () => (late = noAnswerIn(this.answerMs)));
    } catch (error) {
      if (error === late && !link.blocked) link.cut.abort(error);
      throw error;
    }
  }

  private async stayConnected(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      const link: Link = { cut: new AbortController(), unconfirmed: new Set() };
      this.link = link;
      try {
        await this.useConnection(link);
      } catch (error) {
        const fault = messageOf(link.cut.signal.reason ?? error);
        if (fault !== this.lastFault && !signal.aborted) {
          this.log.warn(`The broker cannot be reached, retrying: ${fault}`);
        }
        this.lastFault = fault;
      }
      this.link = undefined;
      link.cut.abort();
      await sleep(RECONNECT_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Settles when the connection ends. */
  private async useConnection(link: Link): Promise<void> {
    const { url, ca } = this.address;
    const socket = { ca, noDelay: true, signal: link.cut.signal };
    const connection = await this.answered(link, connect(url, socket));
    link.connection = connection;
    let fail: (error: unknown) => void = () => undefined;
    const ended = new Promise<never>((_resolve, reject) => (fail = reject));
    // An error comes first, where there is one.
    const closed = (): void => fail(new Error('the connection was closed'));
    connection.on('error', fail).once('close', closed);
    connection.on('blocked', (why) => this.block(link, why));
    connection.on('unblocked', () => {
      link.blocked = undefined;
      this.log.warn('The broker takes events again.');
    });
    const setUp = async (): Promise<void> => {
      const channel = await connection.createConfirmChannel();
      channel.on('error', fail).once('close', () => setImmediate(closed));
      await channel.assertExchange(this.exchange, 'topic', { durable: true });
      await channel.prefetch(100);
      link.channel = channel;
      await Promise.all(this.subscriptions.map((each) => this.consume(channel, each)));
      this.lastFault = '';
    };
    // A blocked broker answers nothing, and goes on where it was once it is unblocked.
    this.answered(link, setUp()).catch((error: unknown) => link.blocked ?? fail(error));
    await ended;
  }

  /** RabbitMQ stops reading from a publisher during a disk or memory alarm. */
  private block(link: Link, why: string): void {
    const blocked = stoppedBy('broker_blocked', `it says "${why}"`);
    link.blocked = blocked;
    this.log.warn({ reason: blocked.reason }, blocked.message);
    for (const reject of link.unconfirmed) reject(blocked);
  }

  private async consume(channel: ConfirmChannel, subscription: Subscription): Promise<void> {
    const { queue } = await (subscription.queue
      ? channel.assertQueue(`${this.exchange}.${subscription.queue}`, {
          durable: true,
          maxLength: MAX_QUEUE_LENGTH,
        })
      : channel.assertQueue('', { exclusive: true, durable: false }));
    await channel.bindQueue(queue, this.exchange, subscription.topic);
    await channel.consume(queue, (message: ConsumeMessage | null) => {
      // The broker cancels a consumer whose queue was deleted; reconnecting declares it again.
      if (!message) return void channel.close().catch(() => undefined);
      try {
        channel.ack(message);
        subscription.onEvent(JSON.parse(message.content.toString()), message.fields.routingKey);
      } catch (err) {
        this.log.warn({ err, topic: message.fields.routingKey }, 'event dropped');
      }
    });
    subscription.onConnected?.();
  }
}
