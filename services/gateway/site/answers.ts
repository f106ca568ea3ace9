// What each address of the published wordnet answers.
import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import type { Client, CallOptions } from '@libs/platform/rpc/client';
import {
  type GetExcerptRequest,
  GetPublishedSynsetResponse,
  GetPublishedWordnetResponse,
  GetPublishedWordResponse,
  type PublishedServiceDefinition,
  type PublishedSynset,
} from '@proto/query/v1/published';
import { frontPage } from './front-page';
import { successorsPage, synsetPage } from './synset-page';
import type { Visit } from './visit';
import { resultsPage, wordPage } from './word-page';

/** The query service, as one visitor calls it. */
export interface Source {
  readonly client: Client<PublishedServiceDefinition>;
  readonly options: CallOptions;
  readonly minRevision: number;
}

async function sendExcerpt(
  visit: Visit,
  { client, options, minRevision }: Source,
  subject: Partial<GetExcerptRequest>,
): Promise<void> {
  const request = { ...subject, format: visit.form.name, minRevision };
  visit.sendFile((await client.getExcerpt(request, options)).text);
}

export async function answerFront(visit: Visit, source: Source): Promise<void> {
  const { client, options, minRevision } = source;
  const resource = visit.about(({ home }) => home);
  if (visit.wantsFile) return sendExcerpt(visit, source, {});
  const answer = await client.getPublishedWordnet({ minRevision }, options);
  const data = GetPublishedWordnetResponse.toJSON(answer);
  visit.send(() => ({ ...frontPage(visit.site, answer), resource }), data);
}

export async function answerSearch(visit: Visit, source: Source, text: string): Promise<void> {
  const { client, options, minRevision } = source;
  const { site } = visit;
  if (!text) return visit.redirect(303, site.addresses.home);
  const found = await client.getPublishedWord({ word: text, minRevision }, options);
  const { word, lemmas, synset } = found;
  if (synset) return visit.redirect(303, site.addresses.synset(synset));
  if (word && lemmas.length === 0) return visit.redirect(303, site.addresses.word(word.word));
  visit.send(() => resultsPage(site, text, found), GetPublishedWordResponse.toJSON(found));
}

export async function answerWord(visit: Visit, source: Source, text: string): Promise<void> {
  const { client, options, minRevision } = source;
  const { site } = visit;
  const found = await client.getPublishedWord({ word: text, minRevision }, options);
  const { word, lemmas, suggestions } = found;
  if (!word) {
    const details = { lemmas: lemmas.map((lemma) => lemma.word), suggestions };
    const error = new HydraError('not_found', `There is no word "${excerpt(text)}".`, { details });
    return visit.send(() => resultsPage(site, text.replaceAll('_', ' '), found), error, 404);
  }
  const resource = visit.about((addresses) => addresses.word(word.word));
  if (visit.wantsFile) return sendExcerpt(visit, source, { word: text });
  const data = GetPublishedWordResponse.toJSON(found);
  visit.send(() => ({ ...wordPage(site, word, lemmas), resource }), data);
}

export async function answerSynset(visit: Visit, source: Source, asked: string): Promise<void> {
  const { client, options, minRevision } = source;
  const { site } = visit;
  const found = await client.getPublishedSynset({ name: asked, minRevision }, options);
  const { successors } = found;
  const { name } = found.synset as PublishedSynset;
  if (name !== asked) {
    if (successors.length > 1) {
      return visit.send(() => successorsPage(site, asked, successors), { successors }, 300);
    }
    // A retired id has moved for good. A name like `dog.n.01` may come to mean another synset.
    return visit.redirect(successors.length > 0 ? 301 : 302, site.addresses.synset(name));
  }
  const resource = visit.about((addresses) => addresses.synset(name));
  if (visit.wantsFile) return sendExcerpt(visit, source, { synset: name });
  const data = GetPublishedSynsetResponse.toJSON(found);
  visit.send(() => ({ ...synsetPage(site, found), resource }), data);
}
