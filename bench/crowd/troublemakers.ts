// A process in which one visitor and one annotator do, all at once and over and over, what might stop a
// server. After a minute it prints how each attempt ended.
import { randomUUID } from 'node:crypto';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { HydraError } from '@libs/platform/errors';
import { Connection } from '@libs/platform/rpc/client';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { QueryServiceDefinition, SearchMode } from '@proto/query/v1/query';
import { clientAt, type Seat } from './people';

export interface Trouble {
  readonly url: string;
  readonly grpcAddress: string;
  /** The annotator's. */
  readonly token: string;
  readonly sentenceId: number;
}

/** How often each kind of attempt ended with each status. */
export type Outcomes = Record<string, Record<string, number>>;

const TROUBLE_MS = 60_000;
const REST_MS = 1_000;
const CANDIDATES = 'hydra.annotation.v1.AnnotationService/GetCandidates';
const SAVE = 'hydra.annotation.v1.AnnotationService/Save';
const EXPORT = 'hydra.lexicon.v1.TransferService/ExportWordnet';
const EVALUATE = 'hydra.query.v1.QueryService/Evaluate';

const { url, grpcAddress, token, sentenceId } = JSON.parse(process.argv[2]) as Trouble;
const visitor: Seat = { url };
const annotator: Seat = { url, token };
const outcomes: Outcomes = {};

/** Reads the answer without keeping it. */
function post(seat: Seat, method: string, body: Buffer): Promise<string> {
  const headers = {
    'content-type': 'application/json',
    ...(seat.token && { authorization: `Bearer ${seat.token}` }),
  };
  return new Promise((resolve, reject) => {
    const call = request(`${url}/api/${method}`, { method: 'POST', headers }, (response) => {
      response.on('end', () => resolve(`HTTP ${response.statusCode}`)).on('error', reject);
      response.resume();
    });
    call.on('error', reject).end(body);
  });
}

const json = (message: object): Buffer => Buffer.from(JSON.stringify(message));
const emptyUnits = (bytes: number): Buffer =>
  Buffer.from(`{"units":[${'{},'.repeat(bytes / 3)}{}]}`);
const insertion = (after: object[]): Buffer =>
  json({ changes: [{ sentenceId, tokens: { after } }] });

async function stopReading(): Promise<string> {
  const lexicon = new Connection({ address: grpcAddress }).client(LexiconServiceDefinition);
  await lexicon.streamSynsets({})[Symbol.asyncIterator]().next();
  return 'stalled';
}

async function revokeWhileStreaming(): Promise<string> {
  const accounts = clientAt(annotator, AccountServiceDefinition);
  const { secret, token: issued } = await accounts.createToken({ label: 'brief' });
  const query = clientAt({ url, token: secret }, QueryServiceDefinition);
  let revoked: Promise<unknown> | undefined;
  for await (const { total } of query.streamHits({ text: 'true', mode: SearchMode.FORMULA })) {
    if (total > 0) revoked ??= accounts.revokeToken({ id: issued?.id });
    await revoked;
  }
  return 'went on';
}

async function guessPassword(): Promise<string> {
  const guess = { currentPassword: randomUUID(), password: randomUUID() };
  await clientAt(annotator, AccountServiceDefinition).changePassword(guess);
  return 'changed';
}

function attempt(name: string, atOnce: number, act: () => Promise<string>, repeat = true): void {
  const counts: Record<string, number> = (outcomes[name] = {});
  const keepOn = async (): Promise<void> => {
    do {
      const outcome = await act().catch((error: unknown) => HydraError.from(error).code);
      counts[outcome] = (counts[outcome] ?? 0) + 1;
      await sleep(REST_MS);
    } while (repeat);
  };
  for (let each = 0; each < atOnce; each++) void keepOn();
}

function sending(seat: Seat, method: string, body: Buffer): () => Promise<string> {
  return () => post(seat, method, body);
}

async function main(): Promise<void> {
  const tokens = Array.from({ length: 60_000 }, (_, place) => ({ id: 1_000 + place, form: 'a' }));
  const literals = json({ formula: '$l & lang(de)', pageSize: 1_000 });
  attempt('60 MB of units', 1, sending(visitor, CANDIDATES, emptyUnits(60e6)));
  attempt('6 MB of units', 1, sending(visitor, CANDIDATES, emptyUnits(6e6)));
  attempt('60,000 tokens', 1, sending(annotator, SAVE, insertion(tokens)));
  attempt(
    'a row of 20 MB',
    1,
    sending(annotator, SAVE, insertion([{ id: 1_000, form: 'a'.repeat(2e7) }])),
  );
  attempt('1,000 of 10,000 literals', 1, sending(visitor, EVALUATE, literals));
  attempt('exports', 12, sending(visitor, EXPORT, json({ wordnet: 'en', format: 'lmf' })));
  attempt('streams that are not read', 16, stopReading, false);
  attempt('a token revoked in a stream', 1, revokeWhileStreaming);
  attempt('wrong passwords', 25, guessPassword, false);
  await sleep(TROUBLE_MS);
  process.stdout.write(JSON.stringify(outcomes), () => process.exit());
}

void main();
