// Every list of every method is flooded, over JSON and gRPC, on a server whose heap is capped.
import { connect } from 'node:http2';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { requiredRole } from '@libs/platform/rpc/caller';
import { methodPath, ownerOf } from '@libs/platform/rpc/definition';
import { RequestBounds, WEIGHTS } from '@libs/platform/rpc/request-bounds';
import { readSettings } from '@libs/platform/settings';
import { Role } from '@proto/access/v1/access';
import { SERVICES } from '@proto/services';
import { binaryFlood, jsonFlood, listsIn, rawCaller } from '../support/floods';
import { createNouns } from '../support/small-store';
import { describeTeamServer, startWorkbench, type Workbench } from '../support/workbench';

const SETTINGS = readSettings({}, {});
const HEAP = { NODE_OPTIONS: '--max-old-space-size=512' };
const TOO_MUCH =
  /too many items; the limit is|too many parts in all|is over [\d,]+ bytes|larger than/;
const CANDIDATES = '/hydra.annotation.v1.AnnotationService/GetCandidates';
const COMMIT = '/hydra.lexicon.v1.LexiconService/Commit';

const METHODS = SERVICES.flatMap((service) =>
  Object.values(service.methods).map((method) => ({
    owner: ownerOf(service),
    path: methodPath(service, method),
    internal: requiredRole(method) === Role.SERVICE,
    upload: method.requestStream,
    bounds: new RequestBounds(service, method, SETTINGS),
  })),
);

const LISTS = METHODS.flatMap((method) =>
  listsIn(method.bounds.method.input).map((fields) => ({
    ...method,
    fields,
    name: `${method.bounds.method.name} ${fields.map(({ name }) => name).join('.')}`,
    most: fields.reduce((at, { number }) => at.message.byNumber.get(number), {
      message: method.bounds.root,
      most: 0,
    }).most,
  })),
);

/** As many items as the largest request has room for; in an inner list, at most a million. */
function fill({ bytes }: RequestBounds, fields: unknown[]) {
  return Math.min(Math.floor(bytes / 3) - 99, fields.length > 1 ? 1_000_000 : Infinity);
}

describe('one process with 512 MB of heap', () => {
  let workbench: Workbench;
  let raw: ReturnType<typeof rawCaller>;

  beforeAll(async () => {
    workbench = await startWorkbench({ env: HEAP });
    raw = rawCaller(workbench);
    await createNouns(workbench, ['cat']);
  });
  afterEach(() => workbench.healthy());
  afterAll(async () => {
    raw.close();
    await workbench.close();
  });

  const lists = LISTS.filter(({ internal }) => !internal);

  it('finds the lists to flood', () => {
    expect(lists.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['GetCandidates units', 'Save changes.tokens.after']),
    );
  });

  it.each(lists)('refuses floods of $name', async ({ path, fields, bounds, most, upload }) => {
    const json = upload ? raw.form : raw.json;
    const answers = [
      await json(path, jsonFlood(fields, most + 1)),
      await raw.grpc(path, binaryFlood(fields, most + 1)),
      await json(path, jsonFlood(fields, upload ? 80_000 : fill(bounds, fields))),
      await raw.grpc(path, binaryFlood(fields, fill(bounds, fields))),
    ];
    for (const { message } of answers) expect(message).toMatch(TOO_MUCH);
  });

  it.each(lists)(
    'survives the longest $name that it takes',
    async ({ path, fields, bounds, most }) => {
      const room = fields.at(-1).message ? Math.floor(bounds.bytes / WEIGHTS.message) - 9 : most;
      const { code, message = '' } = await raw.grpc(
        path,
        binaryFlood(fields, Math.min(most, room)),
      );
      expect(message).not.toMatch(TOO_MUCH);
      expect(code).toMatch(/^(ok|invalid_argument|not_found|failed_precondition)$/);
    },
  );

  it.each(['Commit operations.create_synset.literals', 'Save changes.units.after'])(
    'counts the lists of %s together, and survives as many as it takes',
    async (name) => {
      const { path, fields, bounds } = LISTS.find((list) => list.name === name);
      const taken = Math.floor(bounds.bytes / WEIGHTS.message / 1_002);
      for (const [send, flood] of [
        [raw.json, jsonFlood],
        [raw.grpc, binaryFlood],
      ]) {
        expect(await send(path, flood(fields, 1_000, taken + 1))).toMatchObject({
          reason: 'request_too_large',
        });
        const { code, message } = await send(path, flood(fields, 1_000, taken));
        expect(message).not.toMatch(TOO_MUCH);
        expect(code).toMatch(/invalid_argument|not_found/);
      }
    },
  );

  it('refuses 60 MB of units, compressed or not, and says what to do', async () => {
    const { fields } = LISTS.find(({ name }) => name === 'GetCandidates units');
    const body = jsonFlood(fields, 20_000_000);
    const refusal = {
      code: 'invalid_argument',
      message: expect.stringMatching(/over 262,144 bytes.*GetCandidates: send less at a time/),
    };
    expect(await raw.json(CANDIDATES, body)).toMatchObject(refusal);
    const gzip = { 'content-encoding': 'gzip' };
    expect(await raw.json(CANDIDATES, gzipSync(body, { level: 1 }), gzip)).toMatchObject(refusal);
  });

  it("refuses each method's oversized gRPC message by its header, with none of it sent", async () => {
    const session = connect(`http://${workbench.grpcAddress}`);
    try {
      for (const { path, bounds } of METHODS.filter(({ internal }) => !internal)) {
        const headers = { ':method': 'POST', ':path': path, 'content-type': 'application/grpc' };
        const stream = session.request(headers);
        const head = Buffer.alloc(5);
        head.writeUInt32BE(bounds.bytes + 1, 1);
        stream.write(head);
        const [response] = await once(stream, 'response');
        const [status] = response['grpc-status']
          ? [response]
          : await once(stream.resume(), 'trailers');
        expect([path, status['grpc-status']]).toEqual([path, '8']);
        stream.close();
      }
    } finally {
      session.destroy();
    }
  });

  it.each([
    ['a list that runs past its message', '1203 0a7f00'],
    ['a group', '1314'],
    ['a number that runs past its list', '0a04 1201 8000'],
  ])('says that %s is not valid', async (_name, hex) => {
    const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
    expect(await raw.grpc(hex.startsWith('0a') ? CANDIDATES : COMMIT, bytes)).toMatchObject({
      code: 'invalid_argument',
      message: expect.stringMatching(/^The request is not valid/),
    });
  });
});

describeTeamServer('separate processes with 512 MB of heap each', () => {
  let workbench: Workbench;
  beforeAll(async () => {
    workbench = await startWorkbench({ topology: 'separate', env: HEAP });
  });
  afterEach(() => workbench.healthy());
  afterAll(() => workbench.close());

  it.each(LISTS.filter(({ internal }) => internal))(
    'refuse a flood of $name from another service',
    async ({ owner, path, fields, bounds }) => {
      const grpcAddress = workbench.env[`HYDRA_${owner.toUpperCase()}_ADDRESS`];
      const raw = rawCaller({ grpcAddress }, workbench.env.HYDRA_SERVICE_TOKEN);
      const answer = await raw.grpc(path, binaryFlood(fields, bounds.bytes / WEIGHTS.scalar + 1), {
        'hydra-role': `${Role.SERVICE}`,
      });
      raw.close();
      expect(answer.message).toMatch(TOO_MUCH);
    },
  );

  it('refuse a large request from a stranger before any of it is sent', async () => {
    const session = connect(`http://${workbench.env.HYDRA_LEXICON_ADDRESS}`);
    const stream = session.request({
      ':method': 'POST',
      ':path': COMMIT,
      'content-type': 'application/grpc',
    });
    const [response] = await once(stream, 'response');
    session.destroy();
    expect(response['grpc-status']).toBe('16');
  });
});
