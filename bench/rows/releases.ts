import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Operation } from '@proto/lexicon/v1/operation';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { agree, atMost, inTurns, type Row, timed } from '../measure';
import type { ScratchServer } from '../scratch-server';

const CHANGES = 200;
const ROUNDS = 15;

/**
 * Creates synsets in one commit, and adds a word to each in one of its own, so that every wordnet
 * gets the same changes. Gives the revisions.
 */
async function edit(scratch: ScratchServer, wordnet: string): Promise<number[]> {
  const lexicon = scratch.client(LexiconServiceDefinition);
  const operations = Array.from({ length: CHANGES }, (_, at) => {
    const parts = { definitions: [{ text: `novelty ${at}` }], literals: [{ word: `novum ${at}` }] };
    return Operation.fromJSON({ createSynset: { id: -1 - at, wordnet, pos: 'n', ...parts } });
  });
  const { ids, revision } = await lexicon.commit({ operations });
  const revisions = [revision];
  for (const [at, synset] of Object.values(ids).entries()) {
    const added = Operation.fromJSON({ addLiteral: { synset, literal: { word: `nova ${at}` } } });
    revisions.push((await lexicon.commit({ operations: [added] })).revision);
  }
  return revisions;
}

function diffTimer(
  scratch: ScratchServer,
  wordnet: string,
  edits: number[],
): () => Promise<number> {
  const request = { wordnet, from: `r${edits[0]}`, to: `r${edits.at(-1)}` };
  const releases = scratch.client(ReleaseServiceDefinition);
  return () =>
    timed(async () => {
      let count = 0;
      for await (const { changes } of releases.streamDifferences(request)) count += changes.length;
      agree(`The changes in ${wordnet}`, count, CHANGES);
    });
}

export async function releaseRows(scratch: ScratchServer): Promise<Row[]> {
  const catalog = scratch.client(CatalogServiceDefinition);
  await catalog.createWordnet({ id: 'small', language: 'en' });
  const [large, small] = [await edit(scratch, 'en'), await edit(scratch, 'small')];
  const [largeMs, smallMs] = await inTurns(
    ROUNDS,
    diffTimer(scratch, 'en', large),
    diffTimer(scratch, 'small', small),
  );
  // Other parts measure the same store.
  await catalog.deleteWordnet({ id: 'small' });
  const history = scratch.client(HistoryServiceDefinition);
  for (const revision of large.toReversed()) await history.revert({ revision });
  const work = `A diff of ${CHANGES} edits in WordNet 3.0, against a wordnet of ${CHANGES} synsets`;
  return [atMost(work, 2, largeMs, smallMs)];
}
