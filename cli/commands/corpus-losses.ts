import type { LayerJudgements } from '@proto/annotation/v1/corpus';
import { counted, plain } from '../output';

/** `7 judgements (gold: 2, ana: 5)`. */
export function judgementsText(
  losses: { judgements: number; layers: readonly LayerJudgements[] },
  independent = false,
): string {
  const layers = losses.layers.map(
    ({ annotator, judgements }) =>
      `${plain(annotator) || 'gold'}: ${judgements.toLocaleString('en')}`,
  );
  const shares = independent && layers.length > 0 ? ` (${layers.join(', ')})` : '';
  return counted(losses.judgements, 'judgement') + shares;
}
