// What the wordnet says of the index's wordings. It holds until the lexicon or the lessons change,
// so no edit has to find out which of them it concerns.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { batches } from '@libs/platform/database/bulk';
import { readCounter } from '@libs/platform/database/counters';
import type { CallOptions } from '@libs/platform/rpc/client';
import type { Tag } from '@libs/text/language';
import type { Token } from '@proto/annotation/v1/model';
import type { Analysis } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { givenLemma, joined, lemmasOf, looseKey, lookUp } from '../analysis/lookup';
import { spellingsOf } from '../analysis/multiwords';
import { hasContent } from '../analysis/stops';
import { unitWorded } from '../analysis/wordings';
import type { Dependencies } from '../dependencies';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC } from '../model/sentence';
import { termOf } from './postings';

/** A wording that the wordnet lacks. */
export interface Lack {
  readonly pos: string;
  /** Its token, if it is one with no lemma: `Kong` is no gap after `Hong`. */
  readonly token?: Token;
}

/** What the wordnet says of a wording. */
export interface Meaning {
  /** The terms of the lemmas that it may have. */
  readonly lemmas: readonly number[];
  readonly lack?: Lack;
}

const WORDS_AT_ONCE = 1_000;

/** Fetches the values of the items whose keys the map lacks. */
async function fill<Item, Value>(
  values: Map<string, Value>,
  items: Iterable<Item>,
  keyOf: (item: Item) => string,
  fetch: (items: Item[]) => Promise<Value[]>,
): Promise<void> {
  const unknown = new Map<string, Item>();
  for (const item of items) if (!values.has(keyOf(item))) unknown.set(keyOf(item), item);
  for (const batch of batches([...unknown.values()], WORDS_AT_ONCE)) {
    for (const [at, value] of (await fetch(batch)).entries()) values.set(keyOf(batch[at]), value);
  }
}

const tokenKey = ({ form, lemma }: Token): string => (lemma ? `${form}\n${lemma}` : form);

/** The look-ups in one state of one wordnet, with one person's lessons. Each is made once. */
export class Lookups {
  private functionWords?: ReadonlySet<string>;
  private readonly meanings = new Map<string, Meaning>();
  private readonly tagged = new Map<string, string>();
  private readonly companions = new Map<string, readonly string[]>();
  private readonly spellings = new Map<string, readonly string[]>();

  constructor(
    private readonly base: Analysis,
    /** Names all that they depend on, alike in every process of this program. */
    readonly state: string,
  ) {}

  analysis(call: CallOptions): Analysis {
    return { ...this.base, call };
  }

  async meaningsOf(wordings: readonly string[], call: CallOptions): Promise<Meaning[]> {
    await fill(this.meanings, wordings, String, (unknown) => this.learn(unknown, call));
    return wordings.map((wording) => this.meanings.get(wording) ?? { lemmas: [] });
  }

  /** The likeliest lemma of each lacking wording, given its tag. */
  async lemmasOf(items: readonly (readonly [string, Tag])[], call: CallOptions): Promise<string[]> {
    const keyOf = ([wording, tag]: readonly [string, Tag]): string => tag + wording;
    await fill(this.tagged, items, keyOf, async (unknown) => {
      const units = unknown.map(([wording, tag]) => ({ ...unitWorded(wording), tag }));
      const { entries } = await lookUp(this.analysis(call), units, { untagged: true });
      return entries.map(({ lemma }) => lemma);
    });
    return items.map((item) => this.tagged.get(keyOf(item)) ?? '');
  }

  /** A token is in no multiword unless its sentence has a spelling that is one of its companions. */
  async companionsOf(
    tokens: readonly Token[],
    call: CallOptions,
  ): Promise<(token: Token) => readonly string[]> {
    await fill(this.companions, tokens, tokenKey, async (unknown) =>
      (await spellingsOf(this.analysis(call), unknown, true)).map(({ companions }) => companions),
    );
    return (token) => this.companions.get(tokenKey(token)) ?? [];
  }

  async spellingsOf(
    tokens: readonly Token[],
    call: CallOptions,
  ): Promise<(token: Token) => readonly string[]> {
    await fill(this.spellings, tokens, tokenKey, async (unknown) =>
      (await spellingsOf(this.analysis(call), unknown, false)).map(({ spellings }) => spellings),
    );
    return (token) => this.spellings.get(tokenKey(token)) ?? [];
  }

  private async learn(wordings: string[], call: CallOptions): Promise<Meaning[]> {
    const analysis = this.analysis(call);
    const { language } = analysis;
    const functionWords = (this.functionWords ??= await learntFunctionWords(analysis));
    const { entries } = await lookUp(analysis, wordings.map(unitWorded), { untagged: true });
    return entries.map((entry) => {
      const lemmas = [...lemmasOf(entry)]
        .filter(Boolean)
        .map((lemma) => termOf('lemma', looseKey(lemma, language)));
      const given = givenLemma(entry);
      if (entry.covered || !hasContent(given || joined(entry), language, functionWords))
        return { lemmas };
      const { tokens } = entry.sentence;
      const token = !given && tokens.length === 1 ? tokens[0] : undefined;
      return { lemmas, lack: { pos: entry.pos, token } };
    });
  }
}

const digestOf = (data: string | Buffer): string => createHash('sha1').update(data).digest('hex');

/** Hands out the look-ups that are true now. */
export class CurrentLookups {
  /** Another build may find other lemmas, so it trusts nothing that this one has stored. */
  private program?: string;
  private stamp = '';
  private lookups = new Map<string, Lookups>();
  private hasLessons = new Map<string, boolean>();

  constructor(private readonly deps: Pick<Dependencies, 'store' | 'senses'>) {}

  /** A private layer's lessons count only for its annotator. Those who have none share their look-ups. */
  async of(
    { wordnet, language }: StoredCorpus,
    person: string,
    call: CallOptions,
    minRevision = 0,
  ): Promise<Lookups> {
    const { store, senses } = this.deps;
    const db = store.read;
    const { revision } = await senses.findCandidates({ wordnet, minRevision }, call);
    const changes = [await readCounter(db, 'taught'), await readCounter(db, 'corpora_changed')];
    const stamp = [revision, ...changes].join();
    if (stamp !== this.stamp) {
      this.stamp = stamp;
      this.lookups = new Map();
      this.hasLessons = new Map([[PUBLIC, false]]);
    }
    const { lookups, hasLessons } = this;
    if (!hasLessons.has(person)) {
      const own = db.selectFrom('lessons').select('form').where('annotator', '=', person).limit(1);
      hasLessons.set(person, (await own.execute()).length > 0);
    }
    const annotator = hasLessons.get(person) ? person : PUBLIC;
    this.program ??= digestOf(readFileSync(__filename));
    const key = JSON.stringify([this.program, stamp, wordnet, language, annotator]);
    const analysis = { db, senses, wordnet, language, annotator, minRevision: revision };
    const found = lookups.get(key) ?? new Lookups(analysis, digestOf(key));
    lookups.set(key, found);
    return found;
  }
}
