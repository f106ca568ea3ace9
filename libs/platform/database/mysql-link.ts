import type { QueryResult, RowDataPacket } from 'mysql2/promise';
import { noAnswerIn } from '../deadline';
import { HydraError, messageOf, property } from '../errors';
import { type ProblemReason, stoppedBy } from '../problems';
import type { Deadlines } from './deadlines';
import type { MysqlAddress } from './mysql-address';
import { briefly, closeSocket, type MysqlSocket, openSocket } from './mysql-socket';

/** What a link is used for. A `read` is one statement; migrations run on such a link too. */
export type Use = 'read' | 'snapshot' | 'write';

export const TOO_LARGE = 'row_too_large';

const LOCK_WAIT_TIMEOUT = 1205;
/** By the error's number, which MySQL and MariaDB share. */
const PROBLEMS = new Map<unknown, ProblemReason>([
  [LOCK_WAIT_TIMEOUT, 'database_busy'],
  [1021, 'disk_full'],
  [1114, 'disk_full'],
  [1036, 'read_only'],
  [1290, 'read_only'],
  [1836, 'read_only'],
]);
/** What a statement's packet holds besides its text, with room to spare. */
const PACKET_OVERHEAD = 16;

interface Session extends RowDataPacket {
  id: number;
  packet: number;
  rollsBack: number;
}

const seconds = (ms: number): number => Math.ceil(ms / 1000);

/** An error that the server sent has a number of its own; any other is the link's. */
const isServers = (error: unknown): boolean => typeof property(error, 'sqlState') === 'string';

function problemBehind(error: unknown): ProblemReason | undefined {
  if (!isServers(error) || /^(08|70100)/.test(String(property(error, 'sqlState'))))
    return 'database_away';
  if (messageOf(error).includes('No space left on device')) return 'disk_full';
  return PROBLEMS.get(property(error, 'errno'));
}

async function startSession(
  { connection }: MysqlSocket,
  use: Use,
  { beat, orphan, turn, snapshot }: Deadlines,
): Promise<Session> {
  const [[session]] = await connection.query<Session[]>(
    `select connection_id() as id, @@max_allowed_packet as packet,
      @@innodb_rollback_on_timeout as rollsBack`,
  );
  const silence = seconds(use === 'snapshot' ? snapshot : orphan);
  // A lock is asked for a beat at a time, so that a dead writer soon leaves the line. Otherwise each
  // dead one would get the lock in turn, and keep it for as long as the first.
  const lockWait = seconds(session.rollsBack ? turn : beat);
  await connection.query(
    `set session wait_timeout = ${silence}, net_read_timeout = ${silence},
      net_write_timeout = ${silence}, innodb_lock_wait_timeout = ${lockWait},
      lock_wait_timeout = ${seconds(turn)}`,
  );
  // A writer that has waited for a lock must see what the one before it wrote.
  const level = use === 'write' ? 'read committed' : 'repeatable read';
  await connection.query(`set session transaction isolation level ${level}`);
  return session;
}

/**
 * One connection, on which neither end waits for ever. The server ends it, and frees its locks, when
 * it hears nothing; so the link speaks at every beat. When an answer is overdue, the link asks over
 * another connection whether the server is at work on it; so a long statement is told from a lost one.
 */
export class MysqlLink {
  private readonly pending = new Set<(error: HydraError) => void>();
  private readonly timer: NodeJS.Timeout;
  private lost?: HydraError;
  private answeredAt = performance.now();
  /** How long nothing has come in. Any byte starts a new one. */
  private silence = { bytesRead: -1, beats: 0, asking: false, forsaken: false };

  private constructor(
    private readonly opened: MysqlSocket,
    private readonly session: Session,
    private readonly address: MysqlAddress,
    private readonly deadlines: Deadlines,
  ) {
    this.timer = setInterval(() => this.beat(), deadlines.beat).unref();
    opened.socket.once('close', () => this.drop(stoppedBy('database_away', 'the link was closed')));
  }

  static async open(address: MysqlAddress, use: Use, deadlines: Deadlines): Promise<MysqlLink> {
    try {
      return await openSocket(address, deadlines.connect, async (opened) => {
        const session = await startSession(opened, use, deadlines);
        return new MysqlLink(opened, session, address, deadlines);
      });
    } catch (error) {
      throw stoppedBy('database_away', error);
    }
  }

  /** False also if this thread has been so busy that the server may have ended the link. */
  get alive(): boolean {
    return !this.lost && performance.now() - this.answeredAt < this.deadlines.orphan / 2;
  }

  get busy(): boolean {
    return this.pending.size > 0;
  }

  async query(sql: string, values: unknown[] = []): Promise<QueryResult> {
    const text = this.opened.connection.format(sql, values);
    this.requireFit(text);
    for (const started = performance.now(); ;) {
      try {
        return await this.send(text);
      } catch (error) {
        if (error instanceof HydraError) throw error;
        const mayWait =
          !this.session.rollsBack && performance.now() - started < this.deadlines.turn;
        if (property(error, 'errno') === LOCK_WAIT_TIMEOUT && mayWait) continue;
        const reason = problemBehind(error);
        if (!reason) throw error;
        const fault = stoppedBy(reason, error);
        // After a failover, a new link reaches the server that takes writes.
        if (reason === 'database_away' || reason === 'read_only') this.drop(fault);
        throw fault;
      }
    }
  }

  /** Ends the link at once. The server rolls back what was not committed. */
  drop(why: HydraError): void {
    this.lost ??= why;
    clearInterval(this.timer);
    for (const reject of this.pending) reject(this.lost);
    this.opened.socket.destroy();
  }

  close(): Promise<void> {
    return closeSocket(this.opened);
  }

  /** The server would cut the link instead of answering, and so hide the cause. */
  private requireFit(text: string): void {
    const limit = this.session.packet;
    const bytes = Buffer.byteLength(text) + PACKET_OVERHEAD;
    if (bytes <= limit) return;
    throw new HydraError(
      'failed_precondition',
      `This is too large for the database: it takes ${bytes.toLocaleString('en')} bytes to send, ` +
        `and the server's max_allowed_packet is ${limit.toLocaleString('en')}. ` +
        "The database's administrator can raise that.",
      { reason: TOO_LARGE, values: { bytes: `${bytes}`, limit: `${limit}` } },
    );
  }

  private async send(text: string): Promise<QueryResult> {
    if (this.lost) throw this.lost;
    let giveUp: (error: HydraError) => void = () => undefined;
    try {
      return await new Promise<QueryResult>((resolve, reject) => {
        this.pending.add((giveUp = reject));
        this.opened.connection.query(text).then(([result]) => resolve(result), reject);
      });
    } finally {
      this.pending.delete(giveUp);
      this.answeredAt = performance.now();
    }
  }

  private beat(): void {
    const { bytesRead } = this.opened.socket;
    if (bytesRead !== this.silence.bytesRead)
      this.silence = { bytesRead, beats: 0, asking: false, forsaken: false };
    if (!this.busy) return void this.query('do 0').catch(() => undefined);

    const { silence } = this;
    const waited = silence.beats++ * this.deadlines.beat;
    // The verdict waits for this beat, since the answer may have been on its way.
    if (silence.forsaken) return this.drop(stoppedBy('database_silent', noAnswerIn(waited)));
    if (waited >= this.deadlines.statement)
      return this.drop(stoppedBy('database_busy', noAnswerIn(waited)));
    if (waited === 0 || silence.asking) return;
    silence.asking = true;
    void this.isWorkedOn().then((working) =>
      Object.assign(silence, { asking: false, forsaken: !working }),
    );
  }

  private isWorkedOn(): Promise<boolean> {
    return briefly(this.address, this.deadlines.connect, async (connection) => {
      const [rows] = await connection.query<RowDataPacket[]>(
        `select 1 from information_schema.processlist where id = ? and command <> 'Sleep'`,
        [this.session.id],
      );
      return rows.length > 0;
      // A server that refuses the question, as with too many connections, is at least there.
    }).catch(isServers);
  }
}
