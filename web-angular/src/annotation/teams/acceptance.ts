import type { ListDisagreementsResponse } from '@proto/annotation/v1/team';
import type { Question } from '../../core/ui/confirm';
import { counted } from '../../core/wording';
import { figure } from '../wording';

/** What accepting the agreements would do. */
interface Acceptance {
  readonly units: number;
  readonly overwritten: number;
}

export function acceptanceOf(
  counts: ListDisagreementsResponse | undefined,
  withUnopposed: boolean,
): Acceptance {
  const { acceptable = 0, unopposed = 0, overwritten = 0, overwrittenUnopposed = 0 } = counts ?? {};
  return withUnopposed
    ? { units: acceptable + unopposed, overwritten: overwritten + overwrittenUnopposed }
    : { units: acceptable, overwritten };
}

/** What to ask first; undefined if it would do just what the button said, which was `shown` units. */
export function acceptanceQuestion(
  { units, overwritten }: Acceptance,
  shown: number,
): Question | undefined {
  const message = [
    ...(units !== shown ? [`The layers have changed since ${figure(shown)} were counted.`] : []),
    ...(overwritten > 0
      ? [
          `In the gold layer, ${counted(overwritten, 'unit')} will lose an automatic verdict, or through another grouping a doubt or a comment.`,
        ]
      : []),
  ];
  if (message.length === 0 || units === 0) return undefined;
  return { heading: `Accept ${counted(units, 'unit')}?`, message, action: 'Accept' };
}
