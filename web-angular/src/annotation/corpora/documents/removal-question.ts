import { isolated } from '@libs/wordnet/text';
import type { RemoveDocumentsResponse } from '@proto/annotation/v1/corpus';
import type { Corpus, Document } from '@proto/annotation/v1/model';
import type { Question } from '../../../core/ui/confirm';
import { counted } from '../../../core/wording';
import { figure } from '../../wording';
import { nameOrCount } from '../corpus/open-corpus';

const MOST_NAMED = 8;

/** The documents' names, since ticked ones may lie on other pages, out of sight. */
function namesOf(documents: readonly Document[]): string {
  const names = documents.slice(0, MOST_NAMED).map(({ name }) => isolated(name));
  const more = documents.length - names.length;
  return `${names.join(', ')}${more > 0 ? ` and ${figure(more)} more` : ''}.`;
}

/** Says what removing documents would cost. */
export function removalQuestion(
  corpus: Corpus,
  documents: readonly Document[],
  { sentences, judgements, layers }: RemoveDocumentsResponse,
): Question {
  const shares = layers.map((each) => `${each.annotator || 'gold'}: ${figure(each.judgements)}`);
  const byLayer = corpus.independent && shares.length > 0 ? ` (${shares.join(', ')})` : '';
  const judged = judgements > 0 ? counted(judgements, 'judgement') : 'no judgements';
  return {
    heading: `Remove ${nameOrCount(documents)}?`,
    message: [
      ...(documents.length > 1 ? [namesOf(documents)] : []),
      `${documents.length === 1 ? 'It has' : 'They have'} ${counted(sentences, 'sentence')} and ${judged}${byLayer}.`,
      ...(documents.length === corpus.documentCount
        ? ['The corpus will be left with no text.']
        : []),
      'This cannot be undone. To keep a copy, first export the corpus as JSON Lines.',
    ],
    action: 'Remove',
    danger: true,
  };
}
