import { lull } from '@libs/platform/idle';
import type { Logger } from '@libs/platform/logger';
import type { Evaluator } from './formulas/evaluator';
import { rehearsalOf } from './formulas/rehearsal';
import { INDEXES, type IndexName } from './graph/indexes/indexes';
import { stepsOf } from './graph/relations/named-steps';
import type { Snapshot } from './graph/snapshot';
import { Pacer } from './pacer';
import { Hierarchy } from './wordnet/hierarchy';

/** Less than this is indexed in a few milliseconds by whoever asks first. */
const MANY_NODES = 20_000;
const FIRST_LULL_MS = 50;
const LULL_MS = 8;

const SEARCHED_TEXTS: readonly IndexName[] = ['word', 'definition', 'note'];
/** What searches and formulas need most comes first. */
const MOST_NEEDED: readonly IndexName[] = [
  'word',
  'form',
  'unmarked',
  'pos',
  'sense',
  'ili',
  'retiredIli',
  'definition',
];
const REHEARSALS = 12;

type Preparation = (pacer: Pacer) => Promise<unknown>;

function indexing(snapshot: Snapshot, name: IndexName): Preparation {
  return async (pacer) => {
    const index = await snapshot.prepareIndex(name, pacer);
    if (SEARCHED_TEXTS.includes(name)) await index.values.decode(pacer);
  };
}

/** All that a first request would otherwise have to build, in pieces. */
function* preparations(snapshot: Snapshot, evaluator: Evaluator): Generator<Preparation> {
  for (const name of MOST_NEEDED) yield indexing(snapshot, name);
  yield async (pacer) => {
    for (const name of snapshot.catalog.relationNames) {
      if (name !== 'ili') (await stepsOf(snapshot, name, false, pacer)).pairs?.();
      if (pacer.due) await pacer.pause();
    }
  };
  for (let round = 0; round < REHEARSALS; round++) {
    yield async ({ signal }) => {
      for (const formula of rehearsalOf(snapshot, (round + 0.5) / REHEARSALS)) {
        await evaluator.select(snapshot, formula, { signal, timed: false });
      }
    };
  }
  for (const name of Object.keys(INDEXES) as IndexName[]) yield indexing(snapshot, name);
  for (const wordnet of snapshot.catalog.wordnets.keys())
    yield () => Hierarchy.of(snapshot, wordnet);
}

/** After a start or an import, uses the moments in which nobody asks for anything to get ready for them. */
export class WarmUp {
  private running = new AbortController();
  private prepared?: Pick<Snapshot, 'log' | 'nodeCount'>;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly log: Logger,
  ) {}

  consider(snapshot: Snapshot): void {
    const { log, nodeCount } = snapshot;
    const known = this.prepared?.log === log ? this.prepared.nodeCount : 0;
    if (nodeCount - known < MANY_NODES) return;
    this.prepared = { log, nodeCount };
    this.stop();
    const { signal } = (this.running = new AbortController());
    this.run(snapshot, signal).catch((error: unknown) => {
      if (!signal.aborted) this.log.warn({ err: error }, 'Preparing the indexes has failed');
    });
  }

  stop(): void {
    this.running.abort();
  }

  private async run(snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    await lull(FIRST_LULL_MS, signal);
    for (const prepare of preparations(snapshot, this.evaluator)) {
      await prepare(new Pacer(signal));
      await lull(LULL_MS, signal);
    }
  }
}
