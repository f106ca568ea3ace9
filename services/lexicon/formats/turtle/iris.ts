import { addressName, Addresses, wordPart } from '@libs/wordnet/addresses';
import type { NamedNode } from 'n3';
import type { LaidOutEntry, LaidOutPart, Layout } from '../lmf/writing/layout';
import type { WordnetData } from '../wordnet-data';
import { UniqueIds } from '../writing/writer';
import { iri } from './statements';

/** What a wordnet's objects are called in RDF. */
export interface Iris {
  readonly lexicon: NamedNode;
  /** Something of the whole wordnet that has a WN-LMF id, such as a verb frame. */
  shared(id: string): NamedNode;
  entry(entry: LaidOutEntry): NamedNode;
  /** A synset or a sense. */
  part(part: LaidOutPart): NamedNode;
}

/** A WN-LMF id has no sign that means something in an IRI. */
function local(id: string): NamedNode {
  return iri(`#${id}`);
}

function fileIris({ lexiconId }: Layout): Iris {
  const byId = ({ id }: { id: string }): NamedNode => local(id);
  return { lexicon: local(lexiconId), shared: local, entry: byId, part: byId };
}

function publishedIris({ id, synsets, server }: WordnetData): Iris {
  const addresses = new Addresses(id, server);
  const oldest = new Map<string, number>();
  for (const each of synsets) {
    oldest.set(each.sourceId, Math.min(each.id, oldest.get(each.sourceId) ?? Infinity));
  }
  return {
    lexicon: iri(addresses.home),
    shared: (name) => iri(`${addresses.home}#${name}`),
    entry: (entry) => iri(`${addresses.word(entry.model.literal.word)}#${entry.id}`),
    part({ synset, literal }) {
      const page = addresses.synset(addressName(synset, oldest.get(synset.sourceId) === synset.id));
      if (!literal) return iri(page);
      // A file may have given a synset the same word twice.
      const words = new UniqueIds();
      const twins = synset.literals.filter(({ word }) => word === literal.word);
      const names = twins.map(({ word }) => words.take(wordPart(word)));
      return iri(`${page}#${names[twins.indexOf(literal)]}`);
    },
  };
}

/** The published addresses where the wordnet has a `server`, and else its ids in WN-LMF. */
export function irisOf(wordnet: WordnetData, layout: Layout): Iris {
  return wordnet.server === undefined ? fileIris(layout) : publishedIris(wordnet);
}
