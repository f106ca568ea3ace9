import { connect, type Socket } from 'node:net';
// mysql2 is loaded when first used, since a start on SQLite should not pay for it.
import type { Connection } from 'mysql2/promise';
import { noAnswerIn, within } from '../deadline';
import type { MysqlAddress } from './mysql-address';

const GOODBYE_MS = 1_000;

/** A connection with its socket, since mysql2 itself never gives up on a peer that says nothing. */
export interface MysqlSocket {
  readonly connection: Connection;
  readonly socket: Socket;
}

/** Connects, signs in and does the `first` work, all within the time. */
export async function openSocket<Result>(
  address: MysqlAddress,
  ms: number,
  first: (opened: MysqlSocket) => Promise<Result>,
): Promise<Result> {
  const { createConnection } = await import('mysql2/promise');
  const { host, port } = address;
  const socket = connect({
    host,
    port,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: 10_000,
  });
  // mysql2 gives TLS no name for an IP address, and Node then checks the certificate against this
  // property, or without it against "localhost".
  Object.assign(socket, { _host: host });
  const signIn = async (): Promise<Result> => {
    const connection = await createConnection({
      ...address,
      stream: socket,
      connectTimeout: 0,
      charset: 'utf8mb4_bin',
      decimalNumbers: true,
    });
    // A statement hears of its own failure, and the socket closes after any other.
    connection.on('error', () => socket.destroy());
    return first({ connection, socket });
  };
  try {
    return await within(ms, signIn(), () => noAnswerIn(ms));
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

export async function closeSocket({ connection, socket }: MysqlSocket): Promise<void> {
  if (socket.destroyed) return;
  await within(GOODBYE_MS, connection.end(), () => noAnswerIn(GOODBYE_MS)).catch(() => undefined);
  socket.destroy();
}

/** Does a little work on a connection of its own. */
export function briefly<Result>(
  address: MysqlAddress,
  ms: number,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  return openSocket(address, ms, (opened) =>
    work(opened.connection).finally(() => closeSocket(opened)),
  );
}
