import { bind, type Binding } from '@libs/platform/rpc/server';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import type { Dependencies } from '../dependencies';
import { acceptAgreements, listDisagreements } from './adjudication';
import { measureAgreement } from './agreement';
import { measureCoverage } from './coverage';

export function teamBinding(deps: Dependencies): Binding {
  return bind(TeamServiceDefinition, {
    getAgreement: (request, call) => measureAgreement(deps, request, call),
    acceptAgreements: async (request, call) => ({
      accepted: await acceptAgreements(deps, request, call),
    }),
    listDisagreements: (request, call) => listDisagreements(deps, request, call),
    getCoverage: (request, call) => measureCoverage(deps, request, call),
  });
}
