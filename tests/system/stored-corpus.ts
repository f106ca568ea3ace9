import path from 'node:path';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import type { Sentence } from '@proto/annotation/v1/model';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import type { Workbench } from '../support/workbench';

/** Runs a command that must succeed, and gives its JSON. */
export async function run(workbench: Workbench, ...args: string[]) {
  const { status, stdout, stderr } = await workbench.cli([...args, '--json']);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export async function sentencesOf(workbench: Workbench, corpus: string) {
  const { documents } = await workbench.client(CorpusServiceDefinition).getCorpus({ corpus });
  const texts = workbench.client(TextServiceDefinition);
  const sentences: Sentence[] = [];
  for (const { id: documentId, sentenceCount } of documents) {
    for (let offset = 0; offset < sentenceCount; offset += 1_000) {
      const window = await texts.readSentences({ documentId, offset, pageSize: 1_000 });
      sentences.push(...window.sentences);
    }
  }
  return sentences;
}

const essenceOf = ({ tokens, units }: Sentence) =>
  JSON.stringify([
    tokens.map(({ form, lemma, pos, spaceAfter }) => [form, lemma, pos, spaceAfter]),
    units.map(({ tokenIds, judgement }) => [
      tokenIds,
      judgement?.reason,
      judgement?.senses.map(({ synsetId, literalId, name }) => [synsetId || name, literalId]),
    ]),
  ]);

/** Exports a corpus, imports the file as `copy`, and compares that with the corpus's sentences. */
export async function expectRoundTrip(
  workbench: Workbench,
  { id, wordnet, format },
  sentences: Sentence[],
) {
  const file = path.join(workbench.data, `${id}-${format}`);
  await run(workbench, 'corpus', 'export', id, '--format', format, '-o', file);
  await run(workbench, 'corpus', 'import', file, '--as', 'copy', '--wordnet', wordnet, '--replace');
  const before = sentences.map(essenceOf);
  const after = (await sentencesOf(workbench, 'copy')).map(essenceOf);
  const changed = before.flatMap((line, at) => (line === after[at] ? [] : [[line, after[at]]]));
  expect([after.length, changed.slice(0, 2)]).toEqual([before.length, []]);
}
