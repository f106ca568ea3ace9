import { HydraError } from '@libs/platform/errors';
import { readSettings } from '@libs/platform/settings';
import { type Command, Option } from 'commander';
import type { GlobalOptions } from '../workbench/connect';
import { PROCESSES, type ProcessName } from '../workbench/services';

interface ServeOptions extends GlobalOptions {
  port?: string;
  host?: string;
  grpcPort?: string;
  empty?: boolean;
  publicRead?: boolean;
  service?: ProcessName;
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run the workbench, and print its address once it is ready')
    .option('--port <n>', 'the port; 0 takes any free one (default: 4780)')
    .option('--host <host>', 'the address to listen on; any but loopback needs accounts')
    .option('--grpc-port <n>', 'the gRPC port for programs (default: any free one)')
    .option('--empty', 'do not load WordNet 3.0 and the sample text into a new store')
    .option('--public-read', 'let visitors browse without an account')
    .addOption(new Option('--service <name>', 'run one part of a team server').choices(PROCESSES))
    .action(async (_options, command: Command) => {
      const { service, empty, server, ...flags } = command.optsWithGlobals<ServeOptions>();
      if (server) throw new HydraError('invalid_argument', '`serve` takes --data, not --server.');
      const settings = readSettings(flags);
      const { serveAll, serveOne } = await import('../workbench/serving');
      if (!service) return serveAll(settings, { empty });
      const portGiven = flags.port !== undefined || Boolean(process.env['HYDRA_PORT']);
      return serveOne(service, settings, { portGiven });
    });
}
