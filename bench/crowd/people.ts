// What editors and annotators do, with the calls that their pages make.
import { randomUUID } from 'node:crypto';
import { type HttpClient, httpClient } from '@libs/platform/http/client';
import type { ServiceDefinition } from '@libs/platform/rpc/definition';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { NoteKind } from '@proto/lexicon/v1/model';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { agree } from '../measure';

/** All that a person waits for after one key: any number of calls in a row. */
export type Action = () => Promise<void>;

export interface Seat {
  readonly url: string;
  readonly token?: string;
}

export function clientAt<Service extends ServiceDefinition>(
  { url, token }: Seat,
  service: Service,
): HttpClient<Service> {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  return httpClient(service, { url, headers: () => headers });
}

/** Looks a word up and opens its first synset; then adds an example to it, and sees that. */
export function* editing(seat: Seat, words: readonly string[]): Generator<Action> {
  const views = clientAt(seat, ViewServiceDefinition);
  for (let turn = 0; ; turn++) {
    let id = 0;
    yield async () => {
      const request = { text: words[turn % words.length], wordnet: 'en', pageSize: 30 };
      id = (await clientAt(seat, QueryServiceDefinition).search(request)).hits[0].id;
      await views.getSynsetView({ id });
    };
    yield async () => {
      const note = { kind: NoteKind.USAGE, text: `Example ${randomUUID()}` };
      const { revision } = await clientAt(seat, LexiconServiceDefinition).commit({
        key: randomUUID(),
        operations: [{ action: { $case: 'addNote', value: { owner: id, note } } }],
      });
      const { synset } = await views.getSynsetView({ id, minRevision: revision });
      agree(
        'The example is shown',
        synset?.notes.some(({ text }) => text === note.text),
        true,
      );
    };
  }
}

/** Goes through a document: saves a judgement, and gets the next unit's candidates. */
export async function annotating(seat: Seat, documentId: number): Promise<Generator<Action>> {
  const annotation = clientAt(seat, AnnotationServiceDefinition);
  const request = { documentId, pageSize: 1_000 };
  const { sentences } = await clientAt(seat, TextServiceDefinition).readSentences(request);
  const units = sentences.flatMap(({ id, units }) =>
    units
      .filter(({ judgement }) => judgement?.senses[0]?.synsetId)
      .map((unit) => ({ sentenceId: id, unit })),
  );
  return (function* () {
    for (const [place, next] of units.slice(1).entries()) {
      const { sentenceId, unit } = units[place];
      const after = { ...unit, judgement: { senses: unit.judgement?.senses, comment: 'again' } };
      const kind = { $case: 'units' as const, value: { before: [unit], after: [after] } };
      yield async () => {
        await annotation.save({ key: randomUUID(), changes: [{ sentenceId, kind }] });
        const asked = [{ sentenceId: next.sentenceId, tokenIds: next.unit.tokenIds }];
        agree(
          'Candidate lists',
          (await annotation.getCandidates({ units: asked })).lists.length,
          1,
        );
      };
    }
  })();
}
