import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { sharedData } from '../../tests/support/shared-data';
import { agree, atMost, inTurns, type Row, timed } from '../measure';
import { ScratchServer } from '../scratch-server';

const SEMCORS = 5;
const STARTS = 5;

/** From starting the process until it has answered. */
async function timeStart({ server }: ScratchServer, ask: () => Promise<void>): Promise<number> {
  await server.stop();
  const ms = await timed(() => server.start().then(ask));
  await server.stop();
  return ms;
}

function firstSearch(scratch: ScratchServer): () => Promise<number> {
  return () =>
    timeStart(scratch, async () => {
      const found = await scratch
        .client(QueryServiceDefinition)
        .search({ text: 'cat', pageSize: 20 });
      agree('Senses of cat', found.total, 10);
    });
}

/** For the units of the last document's first sentence. */
async function firstSuggestion(
  scratch: ScratchServer,
  corpus: string,
): Promise<() => Promise<number>> {
  const { documents } = await scratch.client(CorpusServiceDefinition).getCorpus({ corpus });
  const documentId = documents[documents.length - 1].id;
  const { sentences } = await scratch.client(TextServiceDefinition).readSentences({ documentId });
  const units = sentences[0].units.map(({ tokenIds }) => ({
    sentenceId: sentences[0].id,
    tokenIds,
  }));
  return () =>
    timeStart(scratch, async () => {
      const { lists } = await scratch.client(AnnotationServiceDefinition).getCandidates({ units });
      agree(
        'A suggestion',
        lists.some(({ suggestion }) => suggestion?.confidence),
        true,
      );
    });
}

export async function startingRows(none: ScratchServer): Promise<Row[]> {
  const scratch = await ScratchServer.start();
  await scratch.cli('import', 'pwn30');
  const addSemcor = (id: string): Promise<string> =>
    scratch.cli('corpus', 'import', sharedData('semcor'), '--as', id, '--wordnet', 'en');
  await addSemcor('semcor');
  const [suggestionMs, searchMs] = await inTurns(
    STARTS,
    await firstSuggestion(scratch, 'semcor'),
    firstSearch(none),
  );
  for (let copy = 2; copy <= SEMCORS; copy++) await addSemcor(`semcor${copy}`);
  const [amongCorporaMs, aloneMs] = await inTurns(STARTS, firstSearch(scratch), firstSearch(none));
  await scratch.close();
  await none.server.start();
  return [
    atMost(
      'From a start to the first search, with five SemCors against none',
      1.3,
      amongCorporaMs,
      aloneMs,
    ),
    atMost(
      'From a start to the first suggestion with SemCor, against that search with none',
      1.5,
      suggestionMs,
      searchMs,
    ),
  ];
}
