// A command that runs the services in its own process need not copy a file to them. It sends an empty
// one whose purpose is a ticket, which means nothing in any other process and cannot be guessed.
import { randomUUID } from 'node:crypto';

interface LentFile {
  readonly path: string;
  readonly size: number;
  readonly purpose: string;
}

const lent = new Map<string, LentFile>();

/** Returns the ticket, which is good once. */
export function lendFile(file: LentFile): string {
  const ticket = randomUUID();
  lent.set(ticket, file);
  return ticket;
}

export function takeLentFile(ticket: string): LentFile | undefined {
  const file = lent.get(ticket);
  lent.delete(ticket);
  return file;
}
