// One short transaction binds the corpus to its new wordnet and closes it. Many more move its
// sentences, each leaving the derived tables true, and the last opens it again. So a move holds no
// other corpus up, nobody sees half of it, and any replica finishes what a crash has left.
import { setTimeout as sleep } from 'node:timers/promises';
import { advanceCounter, readCounter } from '@libs/platform/database/counters';
import type { Dependencies } from '../dependencies';
import { SenseChanges } from '../following/sense-changes';
import { reviewsOf } from '../model/judgement';
import type { StoredCorpus } from '../model/layers';
import type { StoredSentence, StoredUnit } from '../model/sentence';
import { corporaByNumber } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import { replaceLessons } from '../storage/lesson-rows';
import { type Move, unfinishedMoves } from '../storage/moves';
import { grouped, type Rewrite } from '../storage/rewrites';
import { upsert } from '../storage/rows';
import { taughtPair } from '../storage/sentence-rows';
import type { Db } from '../storage/tables';
import { Carrier } from './carrier';
import { allUnits, readStretch, sensesIn, type Stretch } from './stretches';

/** A save to another corpus waits for one such transaction at most. */
const SENTENCES_AT_ONCE = 50;
/** The senses of this many sentences are looked up together. */
const SENTENCES_AHEAD = 250;
/** Long enough for a writer on another thread, which polls for SQLite's lock, to get its turn. */
const REST_MS = 10;

/** Has pages, counts and suggestions read the corpus anew. Returns a number that no move has had. */
export async function announceMove(ledger: Ledger, corpus: StoredCorpus): Promise<number> {
  await ledger.announceCorpusChange(corpus);
  return advanceCounter(ledger.tx, 'moves');
}

/** The sentences with their senses carried over, and up to date with the lexicon's log. */
async function carried(
  db: Db,
  corpus: StoredCorpus,
  layered: readonly StoredSentence[],
  carrier: Carrier,
): Promise<Rewrite[]> {
  const old = layered
    .flatMap(({ markup }) => allUnits(markup))
    .filter(({ judgement }) => judgement?.senses.length);
  const moved = await SenseChanges.catchUp(
    db,
    old.map((unit) => ({
      ...unit,
      judgement: unit.judgement && carrier.judgement(unit.judgement),
    })),
  );
  const byOld = new Map(old.map((unit, at) => [unit, moved[at]]));
  const carry = (unit: StoredUnit): StoredUnit => byOld.get(unit) ?? unit;
  return layered
    .filter(({ markup }) => allUnits(markup).some((unit) => byOld.has(unit)))
    .map((before) => {
      const { units, shelved } = before.markup;
      const markup = { ...before.markup, units: units.map(carry), shelved: shelved?.map(carry) };
      return { corpus, before, after: { ...before, markup } };
    });
}

/** A unit whose marks stay has kept its meaning, and its history has nothing to tell. */
function recordMarked(ledger: Ledger, { before, after }: Rewrite): void {
  const causesOf = ({ judgement }: StoredUnit): string =>
    (judgement ? reviewsOf(judgement) : []).map(({ cause }) => cause).join();
  const differs = (_: StoredUnit, at: number): boolean =>
    causesOf(before.markup.units[at]) !== causesOf(after.markup.units[at]);
  ledger.record({
    sentence: after,
    kind: 'units',
    before: before.markup.units.filter(differs),
    after: after.markup.units.filter(differs),
  });
}

/** What texts and verdicts teach is folded by the rules of the corpus's language. */
async function refold(
  { tx }: Ledger,
  corpus: StoredCorpus,
  { sentences, layered }: Stretch,
  oldLanguage: string,
): Promise<void> {
  await advanceCounter(tx, 'taught');
  for (const layer of grouped(layered, ({ annotator }) => annotator))
    await replaceLessons(tx, corpus, layer);
  for (const token of sentences.flatMap(({ tokens }) => tokens)) {
    const [was, is] = [oldLanguage, corpus.language].map((language) => taughtPair(token, language));
    if (was?.join('\n') === is?.join('\n')) continue;
    for (const [pair, total] of [[was, -1] as const, [is, 1] as const]) {
      const key = pair && { form: pair[0], lemma: pair[1], corpus_number: corpus.number };
      if (key) await upsert(tx, 'lemmas', key, { add: { total } });
    }
  }
}

async function finish(ledger: Ledger, corpus: StoredCorpus, { id, state }: Move): Promise<void> {
  const set = { state: state === 'undoing' ? 'undone' : 'done' } as const;
  await ledger.tx.updateTable('moves').set(set).where('id', '=', id).execute();
  await announceMove(ledger, corpus);
}

/** Moves the next sentences. Returns false if the carrier has to look their senses up first. */
async function moveSome(ledger: Ledger, { id, state }: Move, carrier: Carrier): Promise<boolean> {
  const { tx } = ledger;
  const move = (await unfinishedMoves(tx)).find((each) => each.id === id && each.state === state);
  const corpus = move && (await corporaByNumber(tx)).get(move.corpus_number);
  if (!corpus) return true;
  const stretch = await readStretch(tx, corpus.number, move.last_sentence_id, SENTENCES_AT_ONCE);
  if (!sensesIn(stretch).every((sense) => carrier.knows(sense))) return false;
  if (move.left_language !== corpus.language)
    await refold(ledger, corpus, stretch, move.left_language);
  const rewrites = await carried(tx, corpus, stretch.layered, carrier);
  await ledger.replaceMarkups(rewrites);
  for (const rewrite of rewrites) recordMarked(ledger, rewrite);
  const last = stretch.sentences.at(SENTENCES_AT_ONCE - 1);
  if (!last) await finish(ledger, corpus, move);
  else await upsert(tx, 'moves', { id }, { set: { last_sentence_id: last.id } });
  return true;
}

function carrierOf({ senses }: Dependencies, move: Move): Carrier {
  const undo = move.state === 'undoing';
  const wordnet = undo ? move.from_wordnet : move.to_wordnet;
  return new Carrier(senses, { wordnet, move: move.id, undo });
}

async function lookAhead(db: Db, move: Move, carrier: Carrier, signal: AbortSignal): Promise<void> {
  const ahead = await readStretch(db, move.corpus_number, move.last_sentence_id, SENTENCES_AHEAD);
  await carrier.prepare(sensesIn(ahead), await readCounter(db, 'lexicon'), { signal });
}

/** Resolves once no move is under way. Any number of replicas may run it at once. */
export async function finishMoves(deps: Dependencies, signal: AbortSignal): Promise<void> {
  const carriers = new Map<string, Carrier>();
  for (let moves: Move[]; (moves = await unfinishedMoves(deps.store.read)).length > 0;) {
    for (const move of moves) {
      const key = `${move.id} ${move.state}`;
      const carrier = carriers.get(key) ?? carrierOf(deps, move);
      carriers.set(key, carrier);
      const moved = await deps.write({ author: move.author }, (ledger) =>
        moveSome(ledger, move, carrier),
      );
      if (!moved) await lookAhead(deps.store.read, move, carrier, signal);
      await sleep(REST_MS, undefined, { signal });
    }
  }
}
