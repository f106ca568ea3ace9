import { computed, inject, type Signal } from '@angular/core';
import { Role } from '@proto/access/v1/access';
import {
  type ListProposalsRequest,
  ProposalState,
  ReviewServiceDefinition,
} from '@proto/lexicon/v1/review';
import { api } from '../core/api';
import { live } from '../core/live';
import { theProposals } from '../core/news';
import { Session } from '../core/session';

/** Asks what waits for the user: an editor's open proposals, or an author's returned ones. */
export function waitingFor(session: Session): Partial<ListProposalsRequest> | undefined {
  if (!session.has(Role.ANNOTATOR) || !session.name()) return undefined;
  const whose = session.proposes()
    ? { states: [ProposalState.RETURNED], author: session.name() }
    : { states: [ProposalState.OPEN], editable: true };
  return { ...whose, pageSize: 1 };
}

/** How many proposals wait for the user. */
export function waitingProposals(): Signal<number> {
  const session = inject(Session);
  const answer = live(
    () => {
      const request = waitingFor(session);
      return request && { ...request, rights: session.wordnets() };
    },
    (request, signal) => api(ReviewServiceDefinition).listProposals(request, { signal }),
    theProposals,
  );
  return computed(() => answer.value()?.total ?? 0);
}
