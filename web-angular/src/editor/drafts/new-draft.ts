import { Literal, Sort } from '@proto/lexicon/v1/model';
import { Hit } from '@proto/query/v1/summary';
import type { SynsetView } from '../places/shown-synset';
import { blankSynset, type Draft, draftOf, present } from './draft';

/** What a new synset starts with. */
export interface NewSynsetOptions {
  readonly word?: string;
  /** Whether the new synset becomes a hyponym of the synset that is shown. */
  readonly hyponym?: boolean;
}

/** A draft of a new synset, with the part of speech of the one that is `shown`. */
export function newDraft(
  wordnet: string,
  shown: SynsetView | undefined,
  { word = '', hyponym }: NewSynsetOptions,
): Draft {
  const draft = draftOf(blankSynset(wordnet, shown?.synset.pos), 0);
  const step = present(draft);
  const literals = step.synset.literals.map(({ id }) => Literal.create({ id, word }));
  const addedLinks =
    hyponym && shown ? [{ from: 0, relation: 'hypernym', other: hitOf(shown) }] : [];
  return { ...draft, steps: [{ ...step, synset: { ...step.synset, literals }, addedLinks }] };
}

function hitOf({ synset, language }: SynsetView): Hit {
  const definition = synset.definitions.at(0)?.text;
  return Hit.create({
    id: synset.id,
    sort: Sort.SYNSET,
    synset: { ...synset, language, definition },
  });
}
