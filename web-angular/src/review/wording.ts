import {
  type GetProposalResponse,
  type Proposal,
  type ProposalAct,
  ProposalState,
} from '@proto/lexicon/v1/review';
import { counted } from '../core/wording';

const { OPEN, RETURNED, ACCEPTED, REJECTED, WITHDRAWN } = ProposalState;

const STATES: Partial<Record<ProposalState, { label: string; tone: string }>> = {
  [OPEN]: { label: 'Open', tone: 'accent' },
  [RETURNED]: { label: 'Returned', tone: 'warning' },
  [ACCEPTED]: { label: 'Accepted', tone: 'success' },
  [REJECTED]: { label: 'Rejected', tone: 'danger' },
  [WITHDRAWN]: { label: 'Withdrawn', tone: '' },
};

export function stateOf({ state }: Pick<Proposal, 'state'>): { label: string; tone: string } {
  return STATES[state] ?? { label: '', tone: '' };
}

export function actLabel(act: ProposalAct): string {
  return act.state === OPEN ? 'Proposed again' : stateOf(act).label || 'Amended';
}

/** Empty for a proposal that changes one synset. */
export function sizeOf({ partCount = 0, effect }: Partial<GetProposalResponse> = {}): string {
  const all = effect?.changeCount ?? 0;
  if (all < 2) return '';
  if (partCount === 0 || partCount >= all) return `· ${counted(all, 'synset')}`;
  return `· ${counted(partCount, 'synset')}, and ${(all - partCount).toLocaleString('en')} more affected`;
}
