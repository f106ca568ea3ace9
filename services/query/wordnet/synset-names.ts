import { answerTooLarge } from '@libs/platform/rpc/answer-size';
import type { Settings } from '@libs/platform/settings';
import { ciliOf } from '@libs/wordnet/cili';
import { ownName } from '@libs/wordnet/names';
import { Sort } from '@proto/lexicon/v1/model';
import type { SynsetSummary } from '@proto/query/v1/summary';
import type { IndexName } from '../graph/indexes/indexes';
import { iliOf, senseNumberOf, sourceIdOf, wordOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { namedIfIndexed } from '../senses/sense-names';
import { summaryOf } from '../views/summaries';

/** Every index in which a name may be looked up. */
const NAME_INDEXES: readonly IndexName[] = [
  'word',
  'ili',
  'id',
  'literalId',
  'key',
  'bareKey',
  'retiredIli',
  'retiredId',
  'retiredKey',
];

/** What a name takes in an answer besides its letters. */
const NAME_OVERHEAD_BYTES = 8;

/** How many of the names that callers have used a snapshot remembers. */
const MOST_REMEMBERED = 250_000;
const LONGEST_REMEMBERED = 80;

interface Register {
  /** Each synset's name, by its record. */
  readonly given: (string | undefined)[];
  /** The synset that a name leads to, by the wordnet that it was asked of. */
  readonly found: Map<string, Map<string, number>>;
}

const registers = new WeakMap<Snapshot, Register>();

function registerOf(snapshot: Snapshot): Register {
  const register = registers.get(snapshot) ?? {
    given: new Array<undefined>(snapshot.log.recordCount),
    found: new Map<string, never>(),
  };
  registers.set(snapshot, register);
  return register;
}

/** `dog.n.01`, after a synset's first word as it is written; empty if it has none. */
function writtenName(snapshot: Snapshot, synset: number): string {
  const { log } = snapshot;
  let literal = synset + 1;
  while (literal < log.endOf(synset) && log.kind.items[literal] !== Kind.LITERAL) literal++;
  if (literal === log.endOf(synset)) return '';
  const pos = snapshot.posOf(synset);
  const word = wordOf(log, literal).replaceAll(' ', '_');
  return `${word}.${pos === 'b' ? 'r' : pos}.${senseNumberOf(log, literal).padStart(2, '0')}`;
}

/** What NLTK calls a synset. */
export function numberedName(snapshot: Snapshot, synset: number): string {
  return writtenName(snapshot, synset).toLowerCase();
}

/** Reads the names of one request, and gives those of its answer. */
export class SynsetNames {
  /** Where a name without a wordnet is looked for. Answers leave out the first. */
  private readonly wordnets: readonly string[];
  private readonly found: Map<string, number>;
  private readonly given: Register['given'];
  private readonly described?: Map<string, number>;
  private answerBytes = 0;

  private constructor(
    private readonly snapshot: Snapshot,
    private readonly settings: Settings,
    { wordnet, describe }: { wordnet: string; describe?: boolean },
  ) {
    if (wordnet) snapshot.catalog.requireWordnet(wordnet);
    this.wordnets = wordnet ? [wordnet] : [...snapshot.catalog.wordnets.keys()];
    const { given, found } = registerOf(snapshot);
    [this.given, this.found] = [given, found.get(wordnet) ?? new Map<string, number>()];
    found.set(wordnet, this.found);
    if (describe) this.described = new Map();
  }

  static async open(
    snapshot: Snapshot,
    settings: Settings,
    request: { wordnet: string; describe?: boolean },
    pacer: Pacer,
  ): Promise<SynsetNames> {
    const names = new SynsetNames(snapshot, settings, request);
    for (const index of NAME_INDEXES) await snapshot.index(index, pacer);
    return names;
  }

  /** The node of the synset that a name or an object id leads to, or 0. */
  find(text: string): number {
    const known = this.found.get(text);
    if (known !== undefined) return known;
    const synset = this.resolve(text.trim());
    if (this.found.size === MOST_REMEMBERED) this.found.clear();
    if (text.length <= LONGEST_REMEMBERED) this.found.set(text, synset);
    return synset;
  }

  /** Why `find` has found nothing. */
  unknown(text: string): string {
    const place = this.wordnets.length === 1 ? ` in ${this.wordnets[0]}` : '';
    const hint = /\d/.test(text) ? '' : ' Name a sense of a word, as in dog.n.01.';
    return `No synset is called "${text.slice(0, 200)}"${place}.${hint}`;
  }

  /** A name that leads back to the synset. An answer that grows too large is refused here, early. */
  nameOf(synset: number): string {
    const own = (this.given[this.snapshot.log.record.items[synset]] ??= this.choose(synset));
    const wordnet = this.snapshot.wordnetOf(synset);
    const name = wordnet === this.wordnets[0] ? own : `${wordnet}:${own}`;
    this.described?.set(name, synset);
    this.spend(name.length + NAME_OVERHEAD_BYTES);
    return name;
  }

  /** Counts bytes of the answer. */
  spend(bytes: number): void {
    if ((this.answerBytes += bytes) > this.settings.maxAnswerBytes)
      throw answerTooLarge(this.settings);
  }

  /** Of all that have been named, if the request asks for them. */
  async summaries(pacer: Pacer): Promise<Record<string, SynsetSummary>> {
    const entries = await pacer.map(
      this.described ?? [],
      ([name, synset]) => [name, summaryOf(this.snapshot, synset)] as const,
    );
    return Object.fromEntries(entries);
  }

  private resolve(text: string): number {
    const { snapshot } = this;
    const byId = /^\d{1,9}$/.test(text) ? snapshot.nodeOf(Number(text)) : 0;
    if (byId !== 0 && snapshot.sortOf(byId) !== Sort.NOTE) return snapshot.log.synsetOf(byId);
    const scope = text.slice(0, Math.max(0, text.indexOf(':')));
    const scoped = snapshot.catalog.wordnets.has(scope);
    let synset = scoped ? this.within(scope, text.slice(scope.length + 1)) : 0;
    for (const wordnet of this.wordnets) synset ||= this.within(wordnet, text);
    return synset;
  }

  private within(wordnet: string, name: string): number {
    const node = namedIfIndexed(this.snapshot, wordnet, name);
    if (typeof node === 'string') throw new Error(`The index ${node} is not in NAME_INDEXES.`);
    return node && this.snapshot.log.synsetOf(node);
  }

  private choose(synset: number): string {
    const { snapshot } = this;
    const { log } = snapshot;
    const leadsBack = (name: string): boolean =>
      !/^\d*$/.test(name) && this.within(snapshot.wordnetOf(synset), name) === synset;
    const written = writtenName(snapshot, synset);
    const lower = written.toLowerCase();
    if (leadsBack(lower)) return lower;
    const ili = iliOf(log, synset);
    const others = [written, ciliOf(ili) ?? ili, sourceIdOf(log, synset)];
    return others.find(leadsBack) ?? ownName(snapshot.idOf(synset));
  }
}
