import type { CallOptions, Client } from '@libs/platform/rpc/client';
import type { Call } from '@libs/platform/rpc/server';
import type { Learning, SenseServiceDefinition } from '@proto/query/v1/sense';
import type { Db } from '../storage/tables';
import type { Dependencies } from '../dependencies';
import type { Teachers } from './lessons';

/** What a text is analysed against, and for whom. */
export interface Analysis extends Teachers {
  readonly db: Db;
  readonly senses: Client<SenseServiceDefinition>;
  readonly wordnet: string;
  /** Whether the text is in no corpus, so that the query service has not seen its forms. */
  readonly unstored?: boolean;
  readonly minRevision?: number;
  readonly call?: CallOptions;
}

/** The analysis of a corpus's text as the caller sees it: with the lessons of their own layers. */
export function analysisOf(
  { store, senses }: Dependencies,
  { wordnet, language }: Pick<Analysis, 'wordnet' | 'language'>,
  call: Call,
  minRevision?: number,
): Analysis {
  return {
    db: store.read,
    senses,
    wordnet,
    language,
    annotator: call.caller.name,
    call,
    minRevision,
  };
}

export function learningOf({ unstored = false, untaughtBy = '' }: Analysis): Learning {
  return { fromRequest: unstored, untaughtBy };
}
