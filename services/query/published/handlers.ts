import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import type { Client } from '@libs/platform/rpc/client';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import type { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { PublishedServiceDefinition } from '@proto/query/v1/published';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { synsetEntry, synsetsWith, wordEntry } from './entries';
import { excerptOf } from './excerpt';
import { type Overview, overviewOf } from './overview';
import type { Published, PublishedEngine } from './published';
import { PublishedReader } from './reader';

export function publishedBinding(
  published: Published,
  lexicon: Client<PublicationServiceDefinition>,
): Binding {
  const overviews = new WeakMap<Snapshot, Promise<Overview>>();

  async function open(
    minRevision: number,
    call: Call,
  ): Promise<PublishedEngine & { reader: PublishedReader }> {
    const engine = await published.open(call);
    const { wordnet } = engine.publication();
    const snapshot = await engine.snapshotAt(minRevision, wordnet);
    const reader = await PublishedReader.open(snapshot, wordnet, new Pacer(call.signal));
    return { ...engine, reader };
  }

  async function requireSynset(reader: PublishedReader, name: string): Promise<number> {
    const synset = await reader.find(name);
    if (synset) return synset;
    const { signal } = reader.pacer;
    if (!(await lexicon.findDeletion({ sourceId: name }, { signal })).deleted) {
      throw new HydraError('not_found', `No synset is called "${excerpt(name)}".`);
    }
    const message = `The synset ${name} has been deleted, and none has taken its place.`;
    throw new HydraError('not_found', message, { reason: 'synset_deleted', values: { name } });
  }

  return bind(PublishedServiceDefinition, {
    async getPublishedWordnet({ minRevision }, call) {
      const { reader, evaluator, publication } = await open(minRevision, call);
      const { snapshot } = reader;
      const overview = overviews.get(snapshot) ?? overviewOf(reader, evaluator);
      overviews.set(snapshot, overview);
      return { ...(await overview), publication: publication() };
    },

    async getPublishedWord({ word, minRevision }, call) {
      const { reader, evaluator, lemmatisers } = await open(minRevision, call);
      evaluator.checkLength(word, 'The word');
      return wordEntry(reader, lemmatisers, word);
    },

    async getPublishedSynset({ name, minRevision }, call) {
      const { reader, evaluator, settings } = await open(minRevision, call);
      evaluator.checkLength(name, 'The name');
      const synset = await requireSynset(reader, name);
      const successors = (await reader.successorsOf(name)).map((each) => reader.reference(each));
      return { ...(await synsetEntry(reader, synset, settings.maxPageSize)), successors };
    },

    async getExcerpt({ word, synset, format, minRevision }, call) {
      const { reader, evaluator, settings, publication } = await open(minRevision, call);
      evaluator.checkLength(word + synset, 'The name');
      const own = word ? await synsetsWith(reader, word) : [];
      if (synset) own.push(await requireSynset(reader, synset));
      if (word && own.length === 0) {
        throw new HydraError('not_found', `There is no word "${excerpt(word)}".`);
      }
      const synsets = await excerptOf(reader, own, synset ? settings.maxPageSize : 0);
      const request = { synsets, format, stamp: publication().stamp };
      return lexicon.writeExcerpt(request, { signal: call.signal });
    },
  });
}
