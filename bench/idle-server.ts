// The real gateway in front of a query service whose methods do nothing.
import { bind } from '@libs/platform/rpc/server';
import type { StartService } from '@libs/platform/service';
import { readSettings } from '@libs/platform/settings';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { startEmbedded } from '../cli/workbench/embedded';

const query: StartService = () =>
  Promise.resolve({
    bindings: [
      bind(QueryServiceDefinition, {
        search: () => ({}),
        evaluate: () => ({}),
        completeWord: () => ({}),
        streamHits: () => [],
        downloadHits: () => [],
        exportSheet: () => [],
      }),
    ],
    positions: () => Promise.resolve({}),
    stop: () => Promise.resolve(),
  });

void startEmbedded(readSettings({ data: process.argv[2], port: 0 }, {}), { query }).then(
  ({ url }) => console.log(url),
);
