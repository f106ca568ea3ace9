import { batches } from '@libs/platform/database/bulk';
import { readCounter } from '@libs/platform/database/counters';
import { pause } from '@libs/platform/pause';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC, sentenceMessage, type StoredSentence } from '../model/sentence';
import { annotatorsOf, corporaByNumber, documentsOf } from '../storage/corpora';
import { readSentences, scanSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import type { LearningRanker } from '../ranking/learning-ranker';
import { layerRef } from './stored-texts';

/** What was stored when the ranker was last fed. */
interface LastFeed {
  readonly history: number;
  readonly corporaChanged: number;
  readonly moves: number;
  readonly corpora: ReadonlyMap<number, StoredCorpus>;
  readonly documentIds: ReadonlySet<number>;
}

const SENTENCES_AT_ONCE = 250;

/** Keeps the ranker abreast of what any replica stores. */
export class RankerFeed {
  private lastFeed?: LastFeed;
  private telling: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly db: Db,
    private readonly ranker: LearningRanker,
  ) {}

  /** Resolves once the ranker knows all that is stored now. */
  catchUp(): Promise<void> {
    const run = this.telling.then(() => this.tell());
    this.telling = run.catch(() => undefined);
    return run;
  }

  /** Has the ranker read the corpora now, so that no annotator waits for that. */
  async warmUp(signal: AbortSignal): Promise<void> {
    await this.catchUp();
    await new Promise((resolve, reject) => {
      const stop = (): void => resolve(undefined);
      signal.addEventListener('abort', stop);
      this.ranker
        .prepare()
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', stop));
    });
  }

  private async tell(): Promise<void> {
    const { db, lastFeed } = this;
    const history = await readCounter(db, 'history');
    const corporaChanged = await readCounter(db, 'corpora_changed');
    let now = lastFeed;
    if (now?.corporaChanged !== corporaChanged) {
      const moves = await readCounter(db, 'moves');
      now = { history, corporaChanged, moves, ...(await this.listTexts()) };
    }
    const { corpora, documentIds, moves } = now;
    const isIntact = ({ number, independent }: StoredCorpus): boolean =>
      corpora.get(number)?.independent === independent;
    const lostNothing = (then: LastFeed): boolean =>
      then.moves === moves &&
      [...then.corpora.values()].every(isIntact) &&
      [...then.documentIds].every((id) => documentIds.has(id));
    if (lastFeed && (now === lastFeed || lostNothing(lastFeed))) {
      if (now !== lastFeed) await this.tellNewDocuments(now, lastFeed.documentIds);
      if (history > lastFeed.history) await this.tellChanges(now, lastFeed.history);
    } else {
      this.ranker.reset();
    }
    this.lastFeed = { ...now, history };
  }

  private async listTexts(): Promise<Pick<LastFeed, 'corpora' | 'documentIds'>> {
    const corpora = await corporaByNumber(this.db);
    const documentIds = new Set<number>();
    for (const corpus of corpora.values()) {
      for (const { id } of await documentsOf(this.db, corpus)) documentIds.add(id);
    }
    return { corpora, documentIds };
  }

  private async tellNewDocuments(now: LastFeed, known: LastFeed['documentIds']): Promise<void> {
    for (const corpus of now.corpora.values()) {
      const added = (await documentsOf(this.db, corpus)).filter(({ id }) => !known.has(id));
      if (added.length === 0) continue;
      for (const annotator of [PUBLIC, ...(await annotatorsOf(this.db, corpus))]) {
        for await (const sentences of scanSentences(this.db, annotator, added)) {
          this.teach(now, sentences);
        }
      }
    }
  }

  private async tellChanges(now: LastFeed, after: number): Promise<void> {
    const changes = await this.db
      .selectFrom('history')
      .select(['sentence_id', 'annotator'])
      .where('id', '>', after)
      .execute();
    for (const annotator of new Set(changes.map((change) => change.annotator))) {
      const own = changes.filter((change) => change.annotator === annotator);
      const ids = [...new Set(own.map((change) => change.sentence_id))];
      for (const batch of batches(ids, SENTENCES_AT_ONCE)) {
        this.teach(now, await readSentences(this.db, annotator, batch));
        if (batch.length === SENTENCES_AT_ONCE) await pause();
      }
    }
  }

  private teach({ corpora, documentIds }: LastFeed, sentences: readonly StoredSentence[]): void {
    for (const sentence of sentences) {
      const corpus = corpora.get(sentence.corpusNumber);
      if (!corpus || !documentIds.has(sentence.documentId)) continue;
      const layer = layerRef(corpus, sentence.annotator);
      this.ranker.learn(layer, sentenceMessage(sentence, corpus.imported));
    }
  }
}
