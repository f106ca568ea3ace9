import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { sharedData } from '../../tests/support/shared-data';
import { type Action, annotating } from '../crowd/people';
import { atMost, inTurns, type Row, timed } from '../measure';
import { ScratchServer } from '../scratch-server';

const ROUNDS = 300;

/** Measures giving each unit of a document in turn its first candidate, until the next has its own. */
async function judgementTimer(scratch: ScratchServer): Promise<() => Promise<number>> {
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
  const actions = await annotating({ url: scratch.server.address }, documents[0].id);
  return () => timed(actions.next().value as Action);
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
