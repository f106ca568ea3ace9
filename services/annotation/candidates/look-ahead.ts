// Has vectors made before an annotator needs them.
import { batches } from '@libs/platform/database/bulk';
import { readCounter } from '@libs/platform/database/counters';
import type { Logger } from '@libs/platform/logger';
import { pause } from '@libs/platform/pause';
import type { Encoder } from '../encoder/encoder';
import { promptMeanings } from './meanings';
import type { Vectors } from '../encoder/vectors/vectors';
import type { StoredCorpus } from '../model/layers';
import { sentenceMessage, type StoredSentence } from '../model/sentence';
import { textOfPassage } from '../ranking/memory/library';
import type { Meanings } from '../ranking/evidence/meaning';
import type { LearningRanker } from '../ranking/learning-ranker';
import type { Texts } from '../ranking/ranker';
import { readSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import { layerRef } from './stored-texts';

/** Someone who opens a document waits this long for the encoder, once. A key never waits. */
const OPENING_WAIT_MS = 1_200;
const SENTENCES_AHEAD = 4;
const REMEMBERED = 1_000;

/** Tells whether a key is new, of the last few. */
function novelty(): (key: string) => boolean {
  const seen = new Set<string>();
  return (key) => {
    if (seen.has(key)) return false;
    if (seen.size === REMEMBERED) seen.delete([...seen][0]);
    return Boolean(seen.add(key));
  };
}

export class LookAhead {
  private readonly isNewDocument = novelty();
  private readonly isNewSentence = novelty();
  private walking: Promise<void> = Promise.resolve();
  private stopped = false;
  private encoded?: { vectors: Vectors; corporaChanged: number };

  constructor(
    private readonly db: Db,
    private readonly texts: Texts,
    private readonly encoder: Encoder,
    private readonly currentRanker: () => Promise<LearningRanker>,
    private readonly log: Logger,
  ) {}

  /** For the units that a person asks about, the first of which is in this sentence. */
  meaningsAt({ documentId }: StoredSentence): Meanings {
    const opens = this.isNewDocument(`${documentId}`);
    return promptMeanings(this.encoder, 'shown', opens ? OPENING_WAIT_MS : 0);
  }

  /** Orders the vectors for this sentence and the next few. */
  from(corpus: StoredCorpus, sentence: StoredSentence, revision: number): void {
    this.walking = this.walking
      .then(() => this.walk(corpus, sentence, revision))
      .catch((err: unknown) => this.log.info({ err }, 'looking ahead failed'));
  }

  /** Starts the model, and has it read the annotated sentences while nothing else is wanted. */
  async encodeCorpora(signal: AbortSignal): Promise<void> {
    const vectors = (await this.encoder.instance())?.vectors;
    if (!vectors) return;
    const corporaChanged = await readCounter(this.db, 'corpora_changed');
    const { encoded } = this;
    if (encoded?.vectors === vectors && encoded.corporaChanged === corporaChanged) return;
    const passages = await (await this.currentRanker()).annotatedPassages();
    for (const some of batches(passages, 200)) {
      // If the encoder fails, its next run begins this again.
      await vectors
        .make(some.map(textOfPassage), { urgency: 'idle', signal })
        .catch(() => undefined);
      await pause();
      if (signal.aborted || (await this.encoder.instance())?.vectors !== vectors) return;
    }
    this.encoded = { vectors, corporaChanged };
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.walking;
  }

  private async walk(
    corpus: StoredCorpus,
    { id, annotator }: StoredSentence,
    revision: number,
  ): Promise<void> {
    if (this.stopped || !(await this.encoder.instance())?.vectors) return;
    const ids = Array.from({ length: SENTENCES_AHEAD + 1 }, (_, nth) => id + nth).filter((each) =>
      this.isNewSentence(`${each} ${annotator}`),
    );
    const layer = layerRef(corpus, annotator);
    for (const stored of await readSentences(this.db, annotator, ids)) {
      if (stored.corpusNumber !== corpus.number) return;
      await pause();
      const units = await this.texts.unitsToRank(layer, [sentenceMessage(stored, corpus.imported)]);
      const ranker = await this.currentRanker();
      await ranker.rank(layer, units, revision, promptMeanings(this.encoder, 'ahead'), {
        prompt: true,
      });
    }
  }
}
