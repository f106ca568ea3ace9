import { randomUUID } from 'node:crypto';
import { Role } from '@proto/access/v1/access';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { createNouns, createText, judge } from '../support/small-store';
import { startWorkbench } from '../support/workbench';

it('does not show visitors a private layer that was made under no name', async () => {
  const workbench = await startWorkbench({ env: { HYDRA_PUBLIC_READ: 'true' } });
  try {
    const nameless = (service) => workbench.client(service, { name: '' });
    const [cat] = await createNouns(workbench, ['cat']);
    const [{ id, units }] = await createText(workbench, 'A cat.');
    await nameless(CorpusServiceDefinition).updateCorpus({ corpus: 'text', independent: true });
    const changes = [judge(id, units[0], cat, 'private')];
    await nameless(AnnotationServiceDefinition).save({ key: randomUUID(), changes });
    const comment = async () =>
      (await nameless(TextServiceDefinition).readSentences({ sentenceIds: [id] })).sentences[0]
        .units[0].judgement?.comment;
    expect(await comment()).toBe('private');

    const account = { name: 'admin', role: Role.ADMINISTRATOR };
    await nameless(AccountServiceDefinition).createAccount({
      account,
      password: 'a long password',
    });
    const session = await nameless(SessionServiceDefinition).getSession({});
    expect(session).toMatchObject({ name: '', role: Role.READER });
    expect(await comment()).toBeUndefined();
  } finally {
    await workbench.close();
  }
});

it('leaves them readers when a wordnet is published, and counts its pages against their rate', async () => {
  const env = { HYDRA_PUBLIC_READ: 'true', HYDRA_MAX_VISITOR_RATE: '4' };
  const workbench = await startWorkbench({ env });
  try {
    await createNouns(workbench, ['cat']);
    const catalog = workbench.client(CatalogServiceDefinition);
    await catalog.createWordnet({ id: 'bg', language: 'bg' });
    await workbench.client(PublicationServiceDefinition).publish({ wordnet: 'en' });
    const account = { name: 'admin', role: Role.ADMINISTRATOR };
    await workbench
      .client(AccountServiceDefinition)
      .createAccount({ account, password: 'a long password' });
    expect((await catalog.getCatalog({})).catalog.wordnets).toHaveLength(2);
    expect((await fetch(workbench.url, { redirect: 'manual' })).status).toBe(200);

    const visit = () => fetch(`${workbench.url}/wn/en/word/cat`);
    expect((await visit()).status).toBe(200);
    const refused = (await Promise.all([1, 2, 3, 4].map(visit))).find(({ ok }) => !ok);
    expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true]);
    expect(await refused.text()).toContain('<h1>Too many requests</h1>');
  } finally {
    await workbench.close();
  }
});
