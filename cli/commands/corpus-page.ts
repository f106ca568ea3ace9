// The options of the commands that print one page of a long list.
import type { Command } from 'commander';
import { wholeNumber } from '../input';

export interface PageOptions {
  limit: number;
  offset: number;
}

export function withPageOptions(command: Command): Command {
  return command
    .option('--limit <count>', 'how many to list', wholeNumber, 100)
    .option('--offset <count>', 'how many to skip', wholeNumber, 0);
}

export function pageOf({ limit, offset }: PageOptions): { pageSize: number; offset: number } {
  return { pageSize: limit, offset };
}

/** Says how to get the rest of the list, if there is any. */
export function restLines({ offset }: PageOptions, listed: number, total: number): string[] {
  const rest = total - offset - listed;
  return rest > 0 ? [`${rest.toLocaleString('en')} more: use --offset ${offset + listed}.`] : [];
}
