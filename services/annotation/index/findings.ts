import type { CallOptions } from '@libs/platform/rpc/client';
import { type BlockKey, readIndexRow, writeIndexRow } from '../storage/index-rows';
import type { Db, Store } from '../storage/tables';
import type { Block } from './block';
import type { Slot } from './corpus-index';
import { type Gap, gapsIn, type Survey, viewOf } from './gaps';
import type { Lookups } from './lookups';
import { type Postings, postingsOf, stretchesWith, termOf } from './postings';

/** The gaps are those of someone who sees no private layer. */
interface Stored {
  readonly lemmas: Postings;
  readonly gaps: readonly Gap[];
}

/** What one state of the wordnet makes of one version of a block. Each part is worked out once. */
export class Findings {
  /** Whether the store has them, or has been offered them. */
  stored: boolean;
  private postings?: Postings;
  private readonly views = new Map<string, readonly Gap[]>();

  constructor(
    private readonly lookups: Lookups,
    private readonly key: BlockKey,
    stored?: Stored,
  ) {
    this.stored = stored !== undefined;
    this.postings = stored?.lemmas;
    if (stored) this.views.set('', stored.gaps);
  }

  get hasLemmas(): boolean {
    return this.postings !== undefined;
  }

  /** The lemmas that the units with none may have. */
  async lemmas(block: Block, call: CallOptions): Promise<Postings> {
    if (this.postings) return this.postings;
    const wordings = [...block.wordings, ...block.suspects.wordings];
    const terms = new Map<number, number>();
    for (const [at, { lemmas }] of (await this.lookups.meaningsOf(wordings, call)).entries()) {
      const stretches = stretchesWith(block.postings, termOf('wording', wordings[at]));
      for (const term of lemmas) terms.set(term, (terms.get(term) ?? 0) | stretches);
    }
    return (this.postings = postingsOf(terms));
  }

  async gaps(survey: Survey, block: Block): Promise<readonly Gap[]> {
    const view = viewOf(block, survey.viewer);
    const gaps = this.views.get(view) ?? (await gapsIn(survey, block));
    this.views.set(view, gaps);
    return gaps;
  }

  /** The gaps of someone who sees no private layer, if they have been worked out. */
  get commonGaps(): readonly Gap[] | undefined {
    return this.views.get('');
  }

  async store(store: Store): Promise<void> {
    const [lemmas, gaps] = [this.postings, this.commonGaps];
    if (!lemmas || !gaps || this.stored) return;
    this.stored = true;
    await writeIndexRow(store, 'index_findings', this.key, { lemmas, gaps } satisfies Stored);
  }
}

/** They last as long as both the look-ups and the block's version do. */
const known = new WeakMap<Lookups, WeakMap<Slot, Findings>>();

export async function findingsOf(db: Db, slot: Slot, lookups: Lookups): Promise<Findings> {
  const slots = known.get(lookups) ?? new WeakMap<Slot, Findings>();
  known.set(lookups, slots);
  let findings = slots.get(slot);
  if (!findings) {
    const key = { ...slot.key, basis: `${lookups.state} ${slot.key.basis}` };
    const stored = (await readIndexRow(db, 'index_findings', key)) as Stored | undefined;
    findings = slots.get(slot) ?? new Findings(lookups, key, stored);
    slots.set(slot, findings);
  }
  return findings;
}
