import { UnitState } from '@proto/annotation/v1/text';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { synsetLabel } from '../../../core/ui/synset-label';
import type { ViewTarget } from '../../view-link';
import type { Target } from './traversal';

/** Which places the cursor stops at on its way through the corpus. */
export interface StopRule {
  readonly label: string;
  readonly target: Target;
  /** How the page's address names the rule, if it can. */
  readonly address?: ViewTarget;
}

function stateRule(label: string, value: UnitState, stops?: ViewTarget['stops']): StopRule {
  return { label, target: { $case: 'state', value }, address: { stops } };
}

export const STOP_RULES: readonly StopRule[] = [
  stateRule('All units', UnitState.ANY),
  stateRule('Open units', UnitState.OPEN, 'open'),
  stateRule('Units needing review', UnitState.REVIEW, 'review'),
  stateRule('Doubtful units', UnitState.DOUBTFUL, 'doubtful'),
  stateRule('Automatic units', UnitState.AUTOMATIC, 'automatic'),
];

export function lemmaRule(lemma: string): StopRule {
  return {
    label: `Lemma “${lemma}”`,
    target: { $case: 'lemma', value: lemma },
    address: { lemma },
  };
}

export function senseRule(synsetId: number, synset: SynsetSummary | undefined): StopRule {
  return {
    label: synset ? `Sense ${synsetLabel(synset.literals)}` : 'A deleted sense',
    target: { $case: 'synsetId', value: synsetId },
    address: { synsetId },
  };
}
