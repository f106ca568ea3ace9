import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { ConcordanceServiceDefinition } from '@proto/annotation/v1/concordance';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { DisambiguationServiceDefinition } from '@proto/annotation/v1/disambiguation';
import { EncoderServiceDefinition } from '@proto/annotation/v1/encoder';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { api } from '../core/api';

export const annotations = api(AnnotationServiceDefinition);
export const concordances = api(ConcordanceServiceDefinition);
export const corpora = api(CorpusServiceDefinition);
export const disambiguation = api(DisambiguationServiceDefinition);
export const encoders = api(EncoderServiceDefinition);
export const teams = api(TeamServiceDefinition);
export const texts = api(TextServiceDefinition);

const DEADLINE_MS = 30_000;

/** Options for a call that others wait behind, and that must not hang on a dead connection. */
export function withDeadline(): { signal: AbortSignal } {
  return { signal: AbortSignal.timeout(DEADLINE_MS) };
}
