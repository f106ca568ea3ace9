// Downloads the default model, so it runs only when it is named.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { collect } from '@libs/platform/testing/eventually';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { sharedData } from '../../tests/support/shared-data';
import { atMost, median, peakMegabytes, type Row, timed, under } from '../measure';
import { ScratchServer } from '../scratch-server';
import { annotatingTimes } from './browser';

const DOCUMENTS = 9;
const SENTENCES_EACH = 25;

/** Imports the words of an annotated set as plain documents that the store has never seen. */
async function importDocuments(scratch: ScratchServer): Promise<void> {
  const xml = readFileSync(sharedData('wsd-eval', 'senseval3', 'senseval3.data.xml'), 'utf8');
  const sentences = xml
    .replaceAll('&apos;', "'")
    .replaceAll('&quot;', '"')
    .split('</sentence>')
    .map((each) => [...each.matchAll(/>([^<\n]+)</g)].map(([, word]) => word).join(' '));
  const files = Array.from({ length: DOCUMENTS }, (_, at) => ({
    name: `${at}.txt`,
    content: new Blob([sentences.slice(at * SENTENCES_EACH, (at + 1) * SENTENCES_EACH).join('\n')]),
  }));
  const options = { id: 'new', wordnet: 'en' };
  await collect(scratch.client(CorpusServiceDefinition).importCorpus({ options, files }));
}

/** How long the first unit of each document but the first takes, and if it is ambiguous, whether it fell back. */
async function openings(scratch: ScratchServer): Promise<{ ms: number; fallback?: boolean }[]> {
  const { documents } = await scratch.client(CorpusServiceDefinition).getCorpus({ corpus: 'new' });
  const results = [];
  for (const { id: documentId } of documents.slice(1)) {
    const { sentences } = await scratch.client(TextServiceDefinition).readSentences({ documentId });
    const units = sentences
      .flatMap(({ id, units: all }) => all.map(({ tokenIds }) => ({ sentenceId: id, tokenIds })))
      .slice(0, 1);
    let fallback: boolean | undefined;
    const ms = await timed(async () => {
      const { lists } = await scratch.client(AnnotationServiceDefinition).getCandidates({ units });
      if (lists[0].candidates.length > 1) fallback = lists[0].suggestion?.fallback;
    });
    results.push({ ms, fallback });
    await sleep(2_000);
  }
  return results;
}

export async function encoderRows(): Promise<Row[]> {
  const [plain, encoded] = [await ScratchServer.start(), await ScratchServer.start()];
  for (const scratch of [plain, encoded]) {
    await scratch.cli('import', 'pwn30');
    await scratch.cli(
      'corpus',
      'import',
      sharedData('semcor'),
      '--as',
      'semcor',
      '--wordnet',
      'en',
    );
    await importDocuments(scratch);
    // The peak of the imports is not the server's own.
    await scratch.server.stop();
    await scratch.server.start();
    await scratch.cli('corpus', 'suggest', 'new');
  }
  const plainMs = median(await annotatingTimes(plain, 'new'));
  await plain.close();
  // What follows meets the model at its busiest, with no vector made yet.
  await encoded.cli('model', 'install');
  const opened = await openings(encoded);
  const encodedMs = median(await annotatingTimes(encoded, 'new'));
  const { pid } = encoded.server;
  const worker = Number(execFileSync('pgrep', ['-P', String(pid)]));
  const megabytes = peakMegabytes(pid) + peakMegabytes(worker);
  await encoded.close();
  const ambiguous = opened.filter(({ fallback }) => fallback !== undefined);
  const ranked = ambiguous.filter(({ fallback }) => !fallback).length;
  return [
    atMost(
      'In the browser, from a key to the next unit, with the model and without',
      1.2,
      encodedMs,
      plainMs,
    ),
    {
      ...under(
        'The first unit of a new document, at worst',
        2_000,
        Math.max(...opened.map(({ ms }) => ms)),
      ),
      result: `${ranked} of ${ambiguous.length} ambiguous ones by the model`,
    },
    under(
      'Peak memory of the server and the model, with SemCor',
      1_500,
      megabytes,
      (size) => `${Math.round(size)} MB`,
    ),
  ];
}
