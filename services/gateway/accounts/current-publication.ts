import type { Client } from '@libs/platform/rpc/client';
import type { Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';

const TIMEOUT_MS = 2_000;
/** A lexicon that hangs is not waited on by every visitor. */
const REST_MS = 3_000;

/**
 * What is published. The lexicon is asked each time, so a withdrawal holds at once on every gateway.
 * While it is away nothing can be withdrawn, and its last answer holds.
 */
export class CurrentPublication {
  private last?: { readonly publication?: Publication };
  private restUntil = 0;
  private current: Promise<unknown> = Promise.resolve();
  private next?: Promise<Publication | undefined>;

  constructor(private readonly lexicon: Client<PublicationServiceDefinition>) {}

  /** All who come during one question share the next, so a crowd costs the lexicon no more than one. */
  get(): Promise<Publication | undefined> {
    return (this.next ??= this.current.then(() => {
      this.next = undefined;
      const answer = this.ask();
      this.current = answer.catch(() => undefined);
      return answer;
    }));
  }

  private async ask(): Promise<Publication | undefined> {
    const asked = performance.now();
    if (asked < this.restUntil) return this.last?.publication;
    try {
      const options = { timeoutMs: TIMEOUT_MS };
      this.last = await this.lexicon.getPublication({ omitReleases: true }, options);
    } catch (error) {
      if (!this.last) throw error;
      if (performance.now() - asked > TIMEOUT_MS / 2) this.restUntil = performance.now() + REST_MS;
    }
    return this.last.publication;
  }
}
