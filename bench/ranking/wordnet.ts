import type { Client } from '@libs/platform/rpc/client';
import { collect } from '@libs/platform/testing/eventually';
import { startServices, uploadOf } from '@libs/platform/testing/services';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { SenseServiceDefinition } from '@proto/query/v1/sense';
import { startLexicon } from '../../services/lexicon/service';
import { startQuery } from '../../services/query/service';

/** Runs `work` against a query service that holds WordNet 3.0 as `en`. */
export async function withWordNet<Result>(
  work: (senses: Client<SenseServiceDefinition>) => Promise<Result>,
): Promise<Result> {
  let senses!: Client<SenseServiceDefinition>;
  const services = await startServices({
    lexicon: startLexicon,
    query(context) {
      // Only a service may ask for candidates and profiles.
      senses = context.connect(SenseServiceDefinition);
      return startQuery(context);
    },
  });
  try {
    const upload = uploadOf({ bundled: 'pwn30' });
    const steps = await collect(services.client(TransferServiceDefinition).importWordnet(upload));
    await senses.getProfiles({ minRevision: steps.at(-1)?.report?.revision });
    return await work(senses);
  } finally {
    await services.close();
  }
}
