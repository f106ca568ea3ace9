import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readSettings } from '@libs/platform/settings';
import { pwn30Folder } from '@libs/wordnet/cili';
import { GetWordUseResponse } from '@proto/annotation/v1/word_use';
import { NoteKind, Synset, Wordnet } from '@proto/lexicon/v1/model';
import { WordnetServiceDefinition } from '@proto/query/v1/wordnet';
import { UNHURRIED } from '../../../infra/test/command';
import { readWordnets } from '../../lexicon/formats/read-wordnets';
import { Authorship } from '../authorship/authorship';
import { Evaluator } from '../formulas/evaluator';
import { Catalog } from '../graph/catalog';
import { Graph } from '../graph/graph';
import type { Snapshot } from '../graph/snapshot';
import { Lemmatisers } from '../lemmas/lemmatisers';
import { WordUseFeed } from '../lemmas/word-use';
import { wordnetBinding } from '../wordnet/handlers';

export const SETTINGS = readSettings(UNHURRIED, {});
export const noHistory = async () => new Authorship();
export const evaluator = new Evaluator(SETTINGS, async () => new Map(), noHistory);

/** What a query service knows whose wordnets have no morphology and whose store has no corpus. */
export const lemmatisers = new Lemmatisers(
  { of: async () => [] },
  new WordUseFeed({ getWordUse: async () => GetWordUseResponse.create() }),
);

export const encode = (synset: Synset) => Synset.encode(synset).finish();

interface Sketch extends Record<string, unknown> {
  definition?: string;
  usages?: string[];
  /** `relation target`, from the synset, or `source relation target`. */
  links?: string[];
}

/**
 * A small synset. Words are written `word:sense:count:key`. Its literals have the ids that follow
 * its own, and its usages those after them.
 */
export function synset(id: number, words: string[], sketch: Sketch = {}) {
  const { definition = `sense ${id}`, usages = [], links = [], ...fields } = sketch;
  return Synset.fromPartial({
    id,
    wordnet: 'en',
    pos: 'n',
    definitions: [{ text: definition }],
    literals: words.map((written, at) => {
      const [word, sense = '1', count = '0', ...key] = written.split(':');
      return { id: id + 1 + at, word, sense, count: Number(count), key: key.join(':') };
    }),
    notes: usages.map((text, at) => ({
      id: id + 1 + words.length + at,
      kind: NoteKind.USAGE,
      text,
    })),
    links: links.map((written) => {
      const [target, relation, source = id] = written.split(' ').reverse();
      return { source: Number(source), relation, target: Number(target) };
    }),
    ...fields,
  });
}

/** A catalog of wordnets that are named after their languages. */
export function catalogOf(ids: Iterable<string>, { checks = [], disabled = {} } = {}) {
  const wordnets = [...new Set(ids)].map((id) =>
    Wordnet.fromPartial({ id, language: id, disabledChecks: disabled[id] }),
  );
  return new Catalog(wordnets, [], checks);
}

export async function graphOf(
  synsets: readonly Synset[],
  catalog = catalogOf(synsets.map(({ wordnet }) => wordnet)),
) {
  const graph = new Graph();
  await graph.apply({ revision: 1, catalog, records: synsets.map(encode) });
  return graph;
}

export async function snapshotOf(...given: Parameters<typeof graphOf>) {
  return (await graphOf(...given)).snapshot;
}

/** The methods of `WordnetService` on one snapshot, each giving its `results`. */
export function dailyCalls(snapshot: Snapshot, more = {}) {
  const engine = { settings: SETTINGS, lemmatisers, snapshotAt: async () => snapshot, ...more };
  const { handlers } = wordnetBinding(engine);
  const calls = Object.entries(WordnetServiceDefinition.methods).map(([name, { requestType }]) => [
    name,
    async (request: object) => (await handlers[name](requestType.fromPartial(request), {})).results,
  ]);
  return Object.fromEntries(calls);
}

/** The synsets of wordnet files, under a wordnet's id and with object ids above `lastId`. */
export async function readSynsets(wordnet: string, files: string[], lastId = 0) {
  const stored = { relations: [], wordnets: [], synsets: async () => [] };
  const { wordnets } = await readWordnets(
    files.map((file) => ({ name: path.basename(file), path: file })),
    { scratch: tmpdir(), limits: SETTINGS, stored },
  );
  const synsets = [...wordnets[0].synsets];
  for (const each of synsets) {
    each.wordnet = wordnet;
    const parts = [
      ...each.notes,
      ...each.literals.flatMap((literal) => [literal, ...literal.notes]),
    ];
    for (const object of [each, ...parts]) object.id += lastId;
    for (const link of each.links)
      [link.source, link.target] = [link.source + lastId, link.target + lastId];
  }
  return synsets;
}

export function readPwn30() {
  return readSynsets(
    'en',
    readdirSync(pwn30Folder()).map((name) => path.join(pwn30Folder(), name)),
  );
}
