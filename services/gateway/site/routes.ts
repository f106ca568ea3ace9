import { HydraError } from '@libs/platform/errors';
import type { Logger } from '@libs/platform/logger';
import type { Arrival } from '@libs/platform/rpc/call';
import { type Caller, publishedVisitor } from '@libs/platform/rpc/caller';
import type { Client } from '@libs/platform/rpc/client';
import type { Settings } from '@libs/platform/settings';
import { Addresses, PUBLISHED_ROOT } from '@libs/wordnet/addresses';
import { Wordnet } from '@proto/lexicon/v1/model';
import { type Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { PublishedServiceDefinition } from '@proto/query/v1/published';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import type { CurrentPublication } from '../accounts/current-publication';
import type { Doorkeeper } from '../accounts/doorkeeper';
import { claimOf } from '../accounts/sign-in';
import type { Admission } from '../shares/admission';
import { answerFront, answerSearch, answerSynset, answerWord, type Source } from './answers';
import { sendRelease } from './download';
import { answerFailures } from './failures';
import type { Site } from './layout';
import { ALL_FORMS, type Form, HTML, JSON_FORM, Visit } from './visit';

export interface SiteParts {
  readonly settings: Settings;
  readonly log: Logger;
  readonly doorkeeper: Doorkeeper;
  readonly admission: Admission;
  readonly publication: CurrentPublication;
  readonly published: Client<PublishedServiceDefinition>;
  readonly lexicon: Client<PublicationServiceDefinition>;
}

/** A page counts against a visitor's share as one call of such a method. */
const PAGE = {
  service: PublishedServiceDefinition,
  method: PublishedServiceDefinition.methods.getPublishedWord,
};
const DOWNLOAD = {
  service: PublicationServiceDefinition,
  method: PublicationServiceDefinition.methods.downloadRelease,
};
const FRONT_FORMS = ALL_FORMS.filter(({ name }) => name !== 'lmf');

type Params = Partial<Record<'wordnet' | 'name', string>>;

/**
 * The published wordnet's addresses. They answer everyone alike, as a visitor, whoever is signed in,
 * so that any cache may keep them.
 */
export function siteRoutes(parts: SiteParts): Router {
  const { settings, admission, published: client } = parts;
  const sites = new WeakMap<Response, Site>();

  async function enter(
    request: Request<Params>,
    response: Response,
    target: Arrival['target'],
  ): Promise<{ publication: Publication; options: { as: Caller; signal: AbortSignal } }> {
    const gone = new AbortController();
    response.vary('accept').once('close', () => gone.abort());
    const publication = await parts.publication.get();
    const { wordnet = publication?.wordnet } = request.params;
    if (!publication || publication.wordnet !== wordnet) {
      throw new HydraError('not_found', 'No wordnet is published at this address.');
    }
    const visitor = publishedVisitor(publication.stamp);
    await admission.admitRequest(request as Request, response, visitor, target);
    return { publication, options: { as: visitor, signal: gone.signal } };
  }

  function page(
    forms: readonly Form[],
    answer: (visit: Visit, source: Source, request: Request<Params>) => Promise<void> | void,
  ): RequestHandler<Params> {
    return async (request, response) => {
      const { publication, options } = await enter(request, response, PAGE);
      const { wordnet: id, details: wordnet = Wordnet.create(), revision } = publication;
      const site = { publication, wordnet, addresses: new Addresses(id) };
      sites.set(response, site);
      const visit = new Visit(request as Request, response, site, forms);
      await answer(visit, { client, options, minRevision: revision }, request);
    };
  }

  const site = Router({ caseSensitive: true });
  site.get(
    '/',
    page(ALL_FORMS, (visit) => visit.redirect(302, visit.site.addresses.home)),
  );
  site.get('/:wordnet', page(FRONT_FORMS, answerFront));
  site.get(
    '/:wordnet/search',
    page([HTML, JSON_FORM], (visit, source, { query: { q } }) =>
      answerSearch(visit, source, typeof q === 'string' ? q.trim() : ''),
    ),
  );
  site.get(
    '/:wordnet/word/:name',
    page(ALL_FORMS, (visit, source, { params }) => answerWord(visit, source, params.name ?? '')),
  );
  site.get(
    '/:wordnet/synset/:name',
    page(ALL_FORMS, (visit, source, { params }) => answerSynset(visit, source, params.name ?? '')),
  );
  site.get('/:wordnet/download/:name', async (request, response) => {
    const { publication, options } = await enter(request, response, DOWNLOAD);
    const patient = { ...options, stallMs: settings.maxStallMs };
    await sendRelease(response, parts.lexicon, publication, request.params.name, patient);
  });
  site.get(
    '/:wordnet/*rest',
    page(ALL_FORMS, () => {
      throw new HydraError('not_found', 'There is no such page. Search for a word instead.');
    }),
  );
  site.use(answerFailures(parts.log, (response) => sites.get(response)));

  // The server's own address is the app for the team, and the front page for everyone else.
  const lead: RequestHandler = async (request, response, next) => {
    const caller = await parts.doorkeeper.identify(claimOf(request)).catch(() => undefined);
    if (caller?.publication === undefined) return next();
    response.set('cache-control', 'no-store').redirect(302, `${PUBLISHED_ROOT}/`);
  };
  return Router().get('/', lead).use(PUBLISHED_ROOT, site);
}
