import { randomUUID } from 'node:crypto';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { sharedData } from '../../tests/support/shared-data';
import { agree, atMost, inTurns, type Row, timed } from '../measure';
import { ScratchServer } from '../scratch-server';

const ROUNDS = 300;

/** Measures giving each unit of a document in turn its first candidate, until the next has its own. */
async function judgementTimer(scratch: ScratchServer): Promise<(round: number) => Promise<number>> {
  await scratch.cli(
    'corpus',
    'import',
    sharedData('semcor', 'brown1', 'tagfiles', 'br-a01'),
    '--as',
    'one',
    '--wordnet',
    'en',
  );
  const { documents } = await scratch.client(CorpusServiceDefinition).getCorpus({ corpus: 'one' });
  const request = { documentId: documents[0].id, pageSize: 1_000 };
  const { sentences } = await scratch.client(TextServiceDefinition).readSentences(request);
  const units = sentences.flatMap(({ id, units }) =>
    units
      .filter(({ judgement }) => judgement?.senses[0]?.synsetId)
      .map((unit) => ({ sentenceId: id, unit })),
  );
  const annotation = scratch.client(AnnotationServiceDefinition);
  return (round) =>
    timed(async () => {
      const [{ sentenceId, unit }, next] = [units[round], units[round + 1]];
      const after = { ...unit, judgement: { senses: unit.judgement?.senses, comment: 'again' } };
      const kind = { $case: 'units' as const, value: { before: [unit], after: [after] } };
      await annotation.save({ key: randomUUID(), changes: [{ sentenceId, kind }] });
      const asked = [{ sentenceId: next.sentenceId, tokenIds: next.unit.tokenIds }];
      agree('Candidate lists', (await annotation.getCandidates({ units: asked })).lists.length, 1);
    });
}

export async function annotatingRows(): Promise<Row[]> {
  const [large, small] = [await ScratchServer.start(), await ScratchServer.start()];
  for (const scratch of [large, small]) await scratch.cli('import', 'pwn30');
  await large.cli('corpus', 'import', sharedData('semcor'), '--as', 'semcor', '--wordnet', 'en');
  const [largeMs, smallMs] = await inTurns(
    ROUNDS,
    await judgementTimer(large),
    await judgementTimer(small),
  );
  await Promise.all([large.close(), small.close()]);
  return [atMost('A judgement with SemCor, against one document', 2, largeMs, smallMs)];
}
