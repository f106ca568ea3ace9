import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { Parser } from 'n3';
import { expectValidLmf } from '../../services/lexicon/formats/testing/valid-lmf';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';

const SERVER = 'https://wordnet.example.org';

let workbench: Workbench;
beforeAll(async () => void (workbench = await startWorkbench({ prepared: 'pwn30' })));
afterAll(() => workbench?.close());

const publish = (request: object) =>
  workbench.client(PublicationServiceDefinition).publish({ address: SERVER, ...request });
const get = (address: string) => fetch(`${workbench.url}/wn/${address}`);

async function savedLmf(addresses: string[]) {
  const files = addresses.map((_, at) => path.join(workbench.data, `excerpt-${at}.xml`));
  for (const [at, address] of addresses.entries()) {
    writeFileSync(files[at], await (await get(`${address}?format=lmf`)).text());
  }
  return files;
}

/** The statements that have no node without a name. */
function statementsIn(turtle: string) {
  return new Parser()
    .parse(turtle)
    .filter(({ subject, object }) => ![subject, object].some((t) => t.termType === 'BlankNode'))
    .map(({ subject, predicate, object }) => `${subject.id} ${predicate.id} ${object.id}`);
}

it('writes WordNet 3.0’s words and synsets as valid WN-LMF', async () => {
  await publish({ wordnet: 'en' });
  const names = ['city.n.01', 'good.a.01', 'run.v.01', 'quickly.r.01'];
  const pages = [...names.map((name) => `en/synset/${name}`), 'en/word/break', "en/word/o'clock"];
  expectValidLmf(...(await savedLmf(pages)));
  const found = await (await get('en/search?q=banks&format=json')).json();
  expect([found.word.word, found.lemmas[0].word]).toEqual(['Banks', 'bank']);
});

it('says nothing of a word or a synset in Turtle that the release’s download does not', async () => {
  const file = sharedData('omw-tab', 'bul', 'wn-data-bul.tab');
  await workbench.cli(['import', file, '--as', 'bg', '--relations-from', 'en']);
  await workbench.client(ReleaseServiceDefinition).createRelease({ wordnet: 'bg', version: '1' });
  await publish({ wordnet: 'bg', version: '1' });
  const download = await (await get('bg/download/bg-1.ttl.gz')).arrayBuffer();
  const whole = new Set(statementsIn(gunzipSync(download).toString()));
  const pages = [...new Set([...whole].map((statement) => statement.split(/[ #]/)[0]))];
  const sample = pages.filter((_, at) => at % 100 === 0);
  expect(sample.length).toBeGreaterThan(100);
  for (const page of sample) {
    const response = await get(`${page.slice(`${SERVER}/wn/`.length)}?format=turtle`);
    expect([page, response.status]).toEqual([page, 200]);
    const statements = statementsIn(await response.text());
    expect(statements.some((statement) => statement.startsWith(page))).toBe(true);
    expect(statements.filter((statement) => !whole.has(statement))).toEqual([]);
  }
});
