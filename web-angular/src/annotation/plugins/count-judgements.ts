import type { JudgementCounter } from '../../core/editor-plugins';
import { concordances, withDeadline } from '../clients';

export const countJudgements: JudgementCounter = async ({ synsetIds, literalIds }) => {
  const request = { ids: [...synsetIds, ...literalIds] };
  return (await concordances.countJudgements(request, withDeadline())).judgements;
};
