import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Settings } from './settings';

export type { Logger };

const MAX_UNWRITTEN_BYTES = 2 ** 22;

/** A log on a full disk must not end the process. Its lines wait for room, up to a limit. */
function standardError(): DestinationStream {
  const stream = destination({ fd: 2, sync: true, maxLength: MAX_UNWRITTEN_BYTES });
  // Only a write tries the disk again.
  return stream.on('error', () => undefined).on('drop', () => stream.write(''));
}

/** Writes one JSON object a line to standard error; standard output is for results. */
export function createLogger(settings: Pick<Settings, 'logLevel'>): Logger {
  return pino(
    {
      level: settings.logLevel,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    standardError(),
  );
}
