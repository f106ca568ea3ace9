// What a commit changed in a record, field by field.
import { describeMorphology } from '@libs/wordnet/morphology';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { CatalogChange, CatalogEntry, SynsetChange } from '@proto/lexicon/v1/commit';
import { type Literal, type Note, NoteKind, type Synset } from '@proto/lexicon/v1/model';

export interface Difference {
  readonly field: string;
  /** Empty where there was, or is, no such thing. */
  readonly before: string;
  readonly after: string;
}

/** Names the object at the far end of a link. */
export type Namer = (id: number) => string;

/** One thing that a record says. Its key finds it again in another version of the record. */
type Fact = readonly [key: string | number, field: string, value: string];

function compare(before: readonly Fact[], after: readonly Fact[]): Difference[] {
  const found = new Map<Fact[0], Difference>();
  for (const [key, field, value] of before) found.set(key, { field, before: value, after: '' });
  for (const [key, field, value] of after) {
    found.set(key, { field, before: found.get(key)?.before ?? '', after: value });
  }
  return [...found.values()].filter((each) => each.before !== each.after);
}

function fields(values: Record<string, string>): Fact[] {
  return Object.entries(values).map(([field, value]) => [field, field, value]);
}

function literalText({ word, sense, ...rest }: Literal): string {
  const details = [
    rest.lemma && `lemma ${rest.lemma}`,
    rest.key,
    rest.count && `count ${rest.count}`,
    rest.adjposition && `position ${rest.adjposition}`,
    ...rest.forms.map(({ text }) => `form ${text}`),
  ];
  return [sense ? `${word}:${sense}` : word, ...details].filter(Boolean).join(' · ');
}

function noteFact({ id, kind, text }: Note, word?: string): Fact {
  return [id, word ? `Note on ${word}` : kind === NoteKind.USAGE ? 'Example' : 'Note', text];
}

function linkFacts(synset: Synset, name: Namer): Fact[] {
  return [...synset.links, ...synset.danglingLinks].map(({ source, relation, target }) => {
    const from = source === synset.id ? '' : `${partsOf(synset).get(source)} → `;
    const to = typeof target === 'string' ? `${target} (missing)` : name(target);
    return [`${source} ${relation} ${target}`, relation, from + to];
  });
}

function synsetFacts(synset: Synset | undefined, name: Namer): Fact[] {
  if (!synset) return [];
  const { pos, satellite, ili, bcs, lexfile, gap, definitions, literals, notes } = synset;
  return [
    ...definitions.map(({ text }, at): Fact => [`definition ${at}`, 'Definition', text]),
    ...literals.flatMap((literal): Fact[] => [
      [literal.id, 'Literal', literalText(literal)],
      ...literal.notes.map((note) => noteFact(note, literal.word)),
    ]),
    ...notes.map((note) => noteFact(note)),
    ...fields({
      'Part of speech': (PARTS_OF_SPEECH.get(pos) ?? pos) + (satellite ? ', satellite' : ''),
      ILI: ili,
      BCS: bcs,
      Lexfile: lexfile,
      Gap: gap ? 'the language has no word for it' : '',
    }),
    ...linkFacts(synset, name),
  ];
}

/** Only the literals that both versions have can have changed places. */
function reordering({ before, after }: SynsetChange): Difference[] {
  const shared = (own?: Synset, other?: Synset): Literal[] =>
    own?.literals.filter(({ id }) => other?.literals.some((each) => each.id === id)) ?? [];
  const lists = [shared(before, after), shared(after, before)];
  if (lists[0].every(({ id }, at) => id === lists[1][at].id)) return [];
  // With no-break spaces, a literal is marked as a whole.
  const [was, is] = lists.map((literals) =>
    literals.map(({ word }) => word.replaceAll(' ', '\u00a0')).join(' · '),
  );
  return [{ field: 'Order', before: was, after: is }];
}

/** The text of each literal and note, by its id. */
export function partsOf({ literals, notes }: Synset): Map<number, string> {
  const allNotes = [...notes, ...literals.flatMap((literal) => literal.notes)];
  return new Map([
    ...literals.map(({ id, word }) => [id, word] as const),
    ...allNotes.map(({ id, text }) => [id, text] as const),
  ]);
}

export function synsetDifferences(change: SynsetChange, name: Namer): Difference[] {
  const { before, after } = change;
  return [...compare(synsetFacts(before, name), synsetFacts(after, name)), ...reordering(change)];
}

function entryFacts({ wordnet, relation, check }: Partial<CatalogEntry> = {}): Fact[] {
  if (wordnet) {
    const settings = fields({
      Label: wordnet.label,
      Language: wordnet.language,
      Licence: wordnet.licence,
      Synsets: wordnet.synsetCount.toLocaleString('en'),
      Literals: wordnet.literalCount.toLocaleString('en'),
      'Checks off': wordnet.disabledChecks.join(', '),
    });
    const morphologies = wordnet.morphologies.map((each): Fact => [
      `morphology ${each.name}`,
      'Morphology',
      `${each.name}, ${describeMorphology(each)}`,
    ]);
    return [...settings, ...morphologies];
  }
  if (relation) {
    const { name, inverse, acyclic } = relation;
    return fields({ Name: name, Inverse: inverse, Cycles: acyclic ? 'refused' : 'allowed' });
  }
  if (!check) return [];
  const { formula, description, error } = check;
  return fields({
    Formula: formula,
    Description: description,
    Severity: error ? 'error' : 'warning',
  });
}

export function catalogDifferences({ before, after }: CatalogChange): Difference[] {
  return compare(entryFacts(before), entryFacts(after));
}

/** Cuts a text into the words that it shares with another at its start, its own, and those at its end. */
export function markChanged(text: string, other: string): [string, string, string] {
  const [words, others] = [text, other].map((each) => each.split(/([ \n]+)/));
  const most = Math.min(words.length, others.length);
  let [start, end] = [0, 0];
  while (start < most && words[start] === others[start]) start++;
  while (start + end < most && words.at(-1 - end) === others.at(-1 - end)) end++;
  const piece = (from: number, to?: number): string => words.slice(from, to).join('');
  return [piece(0, start), piece(start, words.length - end), piece(words.length - end)];
}
