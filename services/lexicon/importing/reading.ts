import { HydraError } from '@libs/platform/errors';
import type { Progress } from '@proto/files/v1/files';
import type { Synset } from '@proto/lexicon/v1/model';
import { checkWordnetId } from '../catalog/wordnets';
import { withMetadata } from '../formats/metadata';
import { readWordnets } from '../formats/read-wordnets';
import type { ReadOptions, ReadResult, WordnetHead } from '../formats/wordnet-data';
import { StoredCatalog } from '../storage/catalog';
import { readExtra } from '../storage/editions';
import { readEdition } from '../storage/synsets';
import type { Reader } from '../storage/tables';
import type { ImportJob } from './job';
import { requireConsent } from './replacing';
import { editsSinceImport } from './wordnet-work';

function requireNewId(catalog: StoredCatalog, wordnet: string): void {
  if (!catalog.findWordnet(wordnet)) return;
  const taken = {
    message: `There is already a wordnet "${wordnet}". Import under another id (--as), or as its next release (--replace).`,
    reason: 'wordnet_exists',
    values: { wordnet },
  };
  throw HydraError.explained('already_exists', taken, { wordnet });
}

export interface EarlierRelease {
  readonly synsets: readonly Synset[];
  readonly editCount: number;
}

/** The files' wordnets under their ids in the store, and what they replace. */
export interface IncomingWordnets extends ReadResult {
  readonly revision: number;
  readonly earlier: ReadonlyMap<string, EarlierRelease>;
}

/** `db` is a snapshot. */
export async function readIncoming(
  db: Reader,
  job: ImportJob,
  onProgress: (progress: Progress) => void,
): Promise<IncomingWordnets> {
  const { as, lang, replace, encoding, relationsFrom, consent } = job.options;
  const catalog = await StoredCatalog.read(db);
  if (as && !replace) requireNewId(catalog, as);
  const { wordnets: stored, relations } = catalog.contents;
  const heads: WordnetHead[] = [];
  for (const wordnet of stored) {
    const { id, language, label, licence } = wordnet;
    const extra = withMetadata(await readExtra(db, catalog.editionOf(id)), wordnet);
    heads.push({ id, language, label, licence, extra });
  }
  const synsets = (id: string): Promise<Synset[]> => readEdition(db, catalog.editionOf(id));
  const options: ReadOptions = {
    scratch: job.scratch,
    limits: job.settings,
    stored: { relations, wordnets: heads, synsets },
    language: lang || undefined,
    encoding: encoding || undefined,
    iliMap: job.files.find(({ purpose }) => purpose === 'ili_map'),
    relationsFrom: relationsFrom || undefined,
    onProgress,
  };
  const files = job.files.filter(({ purpose }) => purpose === 'file');
  const read = await readWordnets(files, options).catch((error: unknown) => {
    // The next release of a wordnet is in the same language, if its file names none.
    const language = catalog.findWordnet(as)?.language;
    if (!language || HydraError.from(error).reason !== 'language_missing') throw error;
    return readWordnets(files, { ...options, language });
  });

  for (const [at, wordnet] of read.wordnets.entries()) {
    if (as) wordnet.id = at === 0 ? as : `${as}-${wordnet.id}`;
    checkWordnetId(wordnet.id);
    // That is what a reader falls back on where the file has neither a label nor an id.
    if (wordnet.label === wordnet.language) wordnet.label = wordnet.id;
    if (!replace) requireNewId(catalog, wordnet.id);
  }
  const replaced = read.wordnets.map(({ id }) => id).filter((id) => catalog.findWordnet(id));
  if (consent) await requireConsent(db, replaced, consent);
  const earlier = new Map<string, EarlierRelease>();
  for (const id of replaced) {
    const { editCount } = await editsSinceImport(db, id);
    earlier.set(id, { synsets: await synsets(id), editCount });
  }
  return { ...read, revision: catalog.revision, earlier };
}
