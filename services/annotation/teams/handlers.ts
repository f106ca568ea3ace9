import { bind, type Binding } from '@libs/platform/rpc/server';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import type { Dependencies } from '../dependencies';
import type { Indexer } from '../index/indexer';
import { acceptAgreements } from './acceptance';
import { measureAgreement } from './agreement';
import { measureCoverage } from './coverage';
import { listDisagreements } from './disagreements';
import { measureProgress } from './progress';

export function teamBinding(deps: Dependencies, index: Indexer): Binding {
  return bind(TeamServiceDefinition, {
    getAgreement: (request, call) => measureAgreement(deps, request, call),
    acceptAgreements: async (request, call) => ({
      accepted: await acceptAgreements(deps, request, call),
    }),
    listDisagreements: (request, call) => listDisagreements(deps, request, call),
    getProgress: (request, call) => measureProgress(deps, request, call),
    getCoverage: (request, call) => measureCoverage(deps, index, request, call),
  });
}
