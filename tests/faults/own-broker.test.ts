// What takes a RabbitMQ with settings of its own: an alarm, and TLS.
import { randomUUID } from 'node:crypto';
import { RabbitBus } from '@libs/platform/events/rabbit-bus';
import { makeCertificate } from '@libs/platform/testing/certificates';
import { eventually } from '@libs/platform/testing/eventually';
import { startProxy } from '@libs/platform/testing/proxy';
import { describeIf } from '@libs/platform/testing/servers';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { findProgram, freePort, startRabbitmq } from '../../infra/test/private-servers';
import { addUsage, createNouns } from '../support/small-store';
import { startWorkbench } from '../support/workbench';

describeIf(Boolean(findProgram(['rabbitmq-server'])))('a private RabbitMQ', () => {
  let server, certificate, tlsPort;
  const buses = [];
  function open(url, options = {}) {
    const warnings = [];
    const log = { warn: (...args) => warnings.push(args.at(-1)) };
    buses.push(new RabbitBus(url, 'hydra', log, options));
    return { bus: buses.at(-1), warnings };
  }
  const connected = (bus) => eventually(() => expect(bus.problem).toBeUndefined(), 120_000);

  beforeAll(async () => {
    [certificate, tlsPort] = [makeCertificate('IP:127.0.0.1'), await freePort()];
    server = await startRabbitmq(
      [
        `listeners.ssl.default = 127.0.0.1:${tlsPort}`,
        `ssl_options.certfile = ${certificate.cert}`,
        `ssl_options.keyfile = ${certificate.key}`,
        'ssl_options.verify = verify_none',
        '',
      ].join('\n'),
    );
    await connected(open(server.url).bus);
  });
  afterEach(() => Promise.all(buses.splice(0).map((bus) => bus.close())));
  afterAll(async () => {
    await server?.stop();
    certificate.remove();
  });

  it("is reached over TLS with its authority, and refused without it or under another host's name", async () => {
    const urlOf = (host) => `amqps://guest:guest@${host}:${tlsPort}`;
    const trusting = { brokerCa: certificate.cert };
    const { bus } = open(urlOf('127.0.0.1'), trusting);
    await connected(bus);
    await bus.publish('a.b', 1);
    for (const [refused, cause] of [
      [open(urlOf('127.0.0.1')), /self.signed certificate/],
      [open(urlOf('localhost'), trusting), /does not match certificate/],
    ]) {
      await eventually(() => expect(refused.warnings.join()).toMatch(cause));
      expect(refused.bus.problem).toBe('broker_away');
    }
  });

  it('is not called in plain text by settings that ask for TLS, and other parameters are reported', () => {
    expect(() => open(`${server.url}?ssl=true`)).toThrow(/"ssl".*For TLS write amqps/);
    expect(() => open(server.url, { brokerCa: certificate.cert })).toThrow(/must begin with amqps/);
    expect(open(`${server.url}?heartbeat=5&connection_timeout=9`).warnings).toEqual([
      expect.stringMatching(/"connection_timeout".*has no effect/),
    ]);
  });

  it('is given up when its link goes silent, and closed without its word', async () => {
    const proxy = await startProxy(server.url);
    const { bus } = open(proxy.through(server.url), { answerMs: 2_000 });
    await connected(bus);
    proxy.silence();
    await expect(bus.publish('a.b', 1)).rejects.toMatchObject({
      reason: 'broker_away',
      message: expect.stringContaining('no answer in 2 s'),
    });
    await eventually(() => expect(bus.problem).toBe('broker_away'));
    proxy.restore();
    await connected(bus);
    await bus.publish('a.b', 2);
    proxy.silence();
    await bus.close();
    await proxy.close();
  });

  it('makes a server degraded during a disk alarm, which stops when told, and loses no event', async () => {
    const workbench = await startWorkbench({ env: { HYDRA_BROKER_URL: server.url } });
    const health = async () => (await fetch(`${workbench.url}/healthz`)).json();
    const isBlocked = async () =>
      expect(await health()).toMatchObject({
        status: 'degraded',
        services: { lexicon: { up: true, bus: false } },
        problems: expect.arrayContaining([
          {
            service: 'lexicon',
            reason: 'broker_blocked',
            message: expect.stringContaining('disk'),
          },
        ]),
      });
    const heard = [];
    const onEvent = ({ revision }) => heard.push(revision);
    try {
      await new Promise((onConnected) =>
        open(server.url).bus.subscribe({ topic: 'lexicon.commit', onEvent, onConnected }),
      );
      const [cat] = await createNouns(workbench, ['cat']);
      await server.control('set_disk_free_limit', '1000000GB');
      const { revision } = await workbench
        .client(LexiconServiceDefinition)
        .commit({ key: randomUUID(), operations: [addUsage(cat.id, 'during the alarm')] });
      await eventually(isBlocked);

      expect(await workbench.stop()).toEqual([0]);
      const { stderr } = workbench.servers.all[0].output;
      expect(stderr).toMatch(/takes no events.*low on disk/);
      expect(stderr).not.toContain('without waiting');

      await workbench.start();
      await eventually(isBlocked);
      await server.control('set_disk_free_limit', '1MB');
      await workbench.healthy();
      await eventually(() => expect(heard).toContain(revision));
    } finally {
      await workbench.close();
    }
  });
});
