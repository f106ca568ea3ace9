import { HydraError } from '@libs/platform/errors';
import type { Client } from '@libs/platform/rpc/client';
import type { Call } from '@libs/platform/rpc/server';
import { overLimit, type Settings } from '@libs/platform/settings';
import { baseLanguage } from '@libs/wordnet/text';
import type { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import type { SenseServiceDefinition } from '@proto/query/v1/sense';
import type { SynsetSummary } from '@proto/query/v1/summary';
import type { ViewServiceDefinition } from '@proto/query/v1/view';
import { batches } from '@libs/platform/database/bulk';
import type { Encoder } from './encoder/encoder';
import type { Ledger, Origin } from './storage/ledger';
import type { Store } from './storage/tables';

/** What the annotation service's handlers work with. */
export interface Dependencies {
  readonly settings: Settings;
  readonly store: Store;
  readonly catalog: Client<CatalogServiceDefinition>;
  readonly senses: Client<SenseServiceDefinition>;
  readonly views: Client<ViewServiceDefinition>;
  readonly encoder: Encoder;
  /** Runs one transaction, and then has its events published. */
  write<Result>(origin: Origin, work: (ledger: Ledger) => Promise<Result>): Promise<Result>;
  /** Follows every commit of the lexicon so far, and returns the last revision. */
  followLexicon(): Promise<number>;
  /** Settles the units that wait for a proposal which has been closed by now. */
  followProposals(): Promise<void>;
}

/** Has the judgements reflect the latest edits, or while the lexicon is away, those heard of. */
export async function followIfPossible(deps: Dependencies): Promise<void> {
  await Promise.all([deps.followLexicon(), deps.followProposals()]).catch((error: unknown) => {
    if (!HydraError.from(error).transient) throw error;
  });
}

/** A wordnet's language, the other wordnets of that language, and the latest revision of the lexicon. */
export async function requireWordnet(
  { catalog }: Dependencies,
  id: string,
  call: Call,
): Promise<{ language: string; siblings: string[]; revision: number }> {
  const { wordnets = [], revision = 0 } = (await catalog.getCatalog({}, call)).catalog ?? {};
  const wordnet = wordnets.find((each) => each.id === id);
  if (wordnet) {
    const { language } = wordnet;
    const siblings = wordnets
      .filter((each) => each !== wordnet && baseLanguage(each.language) === baseLanguage(language))
      .map((each) => each.id);
    return { language, siblings, revision };
  }
  const known =
    wordnets.length > 0
      ? `The store has: ${wordnets.map((each) => each.id).join(', ')}.`
      : 'Import one first.';
  throw new HydraError(
    'not_found',
    `${id ? `There is no wordnet "${id}"` : 'Name a wordnet'}. ${known}`,
  );
}

export function checkPageSize({ settings }: Dependencies, size: number): number {
  if (size <= settings.maxPageSize) return size;
  throw overLimit(
    settings,
    'maxPageSize',
    `The request asks for ${size.toLocaleString('en')} results`,
  );
}

/** Each of the synsets that still exists, once, and the revision that they reflect. */
export async function summarise(
  { views, settings }: Dependencies,
  synsetIds: Iterable<number>,
  call: Call,
  minRevision = 0,
): Promise<{ synsets: SynsetSummary[]; revision: number }> {
  const synsets: SynsetSummary[] = [];
  let revision: number | undefined;
  for (const ids of batches([...new Set(synsetIds)], settings.maxPageSize)) {
    const answer = await views.getSummaries({ ids, minRevision }, call);
    revision ??= answer.revision;
    for (const { id, synset } of answer.hits) if (synset?.id === id) synsets.push(synset);
  }
  return { synsets, revision: revision ?? minRevision };
}
