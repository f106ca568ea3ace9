// The questions before anything of a corpus is lost.
import { isolated } from '@libs/wordnet/text';
import type { CountLossesResponse, RemoveDocumentsResponse } from '@proto/annotation/v1/corpus';
import { Corpus, type Document } from '@proto/annotation/v1/model';
import type { Question } from '../../../core/ui/confirm';
import { counted } from '../../../core/wording';
import { figure } from '../../wording';
import { nameOrCount } from './open-corpus';

const MOST_NAMED = 8;

/** The documents' names, since ticked ones may lie on other pages, out of sight. */
function namesOf(documents: readonly Document[]): string {
  const names = documents.slice(0, MOST_NAMED).map(({ name }) => isolated(name));
  const more = documents.length - names.length;
  return `${names.join(', ')}${more > 0 ? ` and ${figure(more)} more` : ''}.`;
}

/** `7 judgements (gold: 2, ana: 5)`. */
function judgementsOf(
  { independent }: Corpus,
  { judgements, layers }: RemoveDocumentsResponse | CountLossesResponse,
): string {
  if (judgements === 0) return 'no judgements';
  const shares = layers.map(
    (each) => `${isolated(each.annotator) || 'gold'}: ${figure(each.judgements)}`,
  );
  return counted(judgements, 'judgement') + (independent ? ` (${shares.join(', ')})` : '');
}

function lastWarning({ independent }: Corpus): string {
  return `This cannot be undone. To keep a copy, first export ${independent ? 'every layer' : 'the corpus'} as JSON Lines.`;
}

export function removalQuestion(
  corpus: Corpus,
  documents: readonly Document[],
  losses: RemoveDocumentsResponse,
): Question {
  return {
    heading: `Remove ${nameOrCount(documents)}?`,
    message: [
      ...(documents.length > 1 ? [namesOf(documents)] : []),
      `${documents.length === 1 ? 'It has' : 'They have'} ${counted(losses.sentences, 'sentence')} and ${judgementsOf(corpus, losses)}.`,
      ...(documents.length === corpus.documentCount
        ? ['The corpus will be left with no text.']
        : []),
      lastWarning(corpus),
    ],
    action: 'Remove',
    danger: true,
  };
}

export function corpusQuestion(
  action: 'Delete' | 'Replace',
  losses: CountLossesResponse,
): Question {
  const { corpus = Corpus.create(), guidelines } = losses;
  const fate = action === 'Delete' ? 'go too' : 'stay';
  return {
    heading: `${action} ${corpus.id}?`,
    message: [
      `It has ${counted(corpus.documentCount, 'document')} and ${judgementsOf(corpus, losses)}, which will be lost.`,
      ...(guidelines > 0 ? [`Its guidelines and notes on lemmas ${fate}.`] : []),
      lastWarning(corpus),
    ],
    action,
    danger: true,
  };
}
