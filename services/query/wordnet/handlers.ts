import type { Call } from '@libs/platform/rpc/call';
import { bind, type Binding } from '@libs/platform/rpc/server';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { WordnetServiceDefinition } from '@proto/query/v1/wordnet';
import type { Engine } from '../engine';
import { Pacer } from '../pacer';
import { summaryOf } from '../views/summaries';
import { type Batch, eachSynset } from './batch';
import { compare } from './compare';
import { lookUp } from './lookup';
import { hypernymPaths, relatedTo } from './related';
import { SynsetNames } from './synset-names';
import { translate } from './translate';

interface Answer<Result> {
  readonly results: Result[];
  readonly summaries: Record<string, SynsetSummary>;
  readonly revision: number;
}

export function wordnetBinding(engine: Engine): Binding {
  function answering<Request extends { wordnet: string; minRevision: number }, Result>(
    work: (batch: Batch, request: Request) => Promise<Result[]>,
  ): (request: Request, call: Call) => Promise<Answer<Result>> {
    return async (request, { signal }) => {
      const snapshot = await engine.snapshotAt(request.minRevision, request.wordnet || undefined);
      const pacer = new Pacer(signal);
      const names = await SynsetNames.open(snapshot, engine.settings, request, pacer);
      const results = await work({ snapshot, names, pacer }, request);
      return { results, summaries: await names.summaries(pacer), revision: snapshot.revision };
    };
  }

  return bind(WordnetServiceDefinition, {
    lookup: answering((batch, request) => lookUp(batch, engine.lemmatisers, request)),
    describe: answering((batch, { synsets }) =>
      eachSynset(batch, synsets, (synset) => ({
        name: batch.names.nameOf(synset),
        synset: summaryOf(batch.snapshot, synset),
      })),
    ),
    translate: answering(translate),
    getRelated: answering(relatedTo),
    getHypernymPaths: answering(hypernymPaths),
    compare: answering((batch, request) => compare(batch, engine, request)),
  });
}
