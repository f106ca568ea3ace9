import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import { describeIf } from '@libs/platform/testing/servers';
import { tableOf } from '../../services/query/testing/cases';
import { NLTK_READER, PYTHON, runPython } from '../support/python';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';

const GRPCURL = process.env.HYDRA_TEST_GRPCURL ?? 'grpcurl';
const LONG_MS = 900_000;

/** Each cell's value, with the libraries' synsets as names. */
const CELLS = `
import wn, wn.similarity
from wn.morphy import Morphy
from hydra import one
wn.config.data_directory = 'wn-data'
for name in ['en.xml', 'bg.xml']:
    wn.add(name, progress_handler=None)
wordnet, en = Reader('dict'), wn.Wordnet(lang='en')
en.lemmatizer = Morphy(en)
pairs = [
    (wordnet.synset('dog.n.01'), wordnet.synset('cat.n.01')),
    (en.synsets('dog', 'n')[0], en.synsets('cat', 'n')[0]),
    (['dog.n.01'], ['cat.n.01']),
]
def plain(value):
    if isinstance(value, list):
        return sorted(map(plain, value))
    if isinstance(value, wn.Synset):
        offset, pos = value.id.split('-')[-2:]
        value = wordnet.synset_from_pos_and_offset(pos, int(offset))
    return round(value, 3) if isinstance(value, float) else value.name() if hasattr(value, 'offset') else value
result = []
for *cells, gives in rows:
    for cell, (dog, cat) in zip(cells, pairs):
        if cell:
            result.append([cell, plain(eval(cell)), eval(gives)])`;

/** NLTK's own measures, on counts that are added up here as the manual says. */
const MEASURES = `
import collections, random
from hydra import batch
wordnet = Reader('dict')
above = lambda synset: {synset, *synset.closure(lambda each: each.hypernyms() + each.instance_hypernyms())}
counts = collections.Counter()
for line in open('dict/index.sense'):
    key, offset, _, count = line.split()
    counts[' nvara'[int(key.split('%')[1][0])], int(offset)] += int(count)
ic = {pos: collections.defaultdict(float) for pos in 'nv'}
pairs = []
random.seed(2012)
for pos in 'nv':
    synsets = list(wordnet.all_synsets(pos))
    for synset in synsets:
        for offset in [0, *(each.offset() for each in above(synset))]:
            ic[pos][offset] += counts[pos, synset.offset()] + 1
    cycle = wordnet.synset('restrain.v.01')
    synsets = [each for each in random.sample(synsets, 3000) if cycle not in above(each)]
    pairs += zip(synsets, synsets[1:])
    pairs += [(each, random.choice(random.choice(sorted(above(each))).hyponyms() or [each])) for each in synsets]
    pairs = [(a, b) for a, b in pairs if cycle not in above(b)]
ours = batch('Compare', a=[a.name() for a, _ in pairs], b=[b.name() for _, b in pairs])
result = {'pairs': len(pairs), 'different': []}
for (a, b), found in zip(pairs, ours, strict=True):
    theirs = {name: getattr(a, name + '_similarity')(b) for name in ['path', 'wup']}
    theirs |= {name: getattr(a, name + '_similarity')(b, ic) for name in ['res', 'lin', 'jcn']}
    if a.pos() == 'n':
        theirs['lch'] = a.lch_similarity(b)
    wrong = [name for name, value in theirs.items() if abs(found[name] - value) > 1e-9 * max(1, value)]
    if found.get('lowestCommon', []) != [each.name() for each in a.lowest_common_hypernyms(b)]:
        wrong.append('lowestCommon')
    if wrong:
        result['different'].append([a.name(), b.name(), *wrong])`;

const GENERATED = `
from generated import Client
from generated.api.query_service import query_service_search_get
from generated.api.wordnet_service import wordnet_service_compare, wordnet_service_lookup
from generated.models import QueryCompareRequest, QueryLookupRequest, QuerySearchMode
import os
client = Client(base_url=os.environ['HYDRA_SERVER'])
compared = wordnet_service_compare.sync(client=client, body=QueryCompareRequest(a=['dog.n.01'], b=['cat.n.01']))
found = query_service_search_get.sync(client=client, text='pos(v) & wordnet(en) & [hypernym]false', mode=QuerySearchMode.SEARCH_MODE_FORMULA)
refused = wordnet_service_lookup.sync(client=client, body=QueryLookupRequest(wordnet='none'))
result = [compared.results[0].path, found.total, refused.code]`;

let workbench: Workbench;
const at = (name: string) => path.join(workbench.data, name);
const python = (...lines: string[]) => runPython(workbench, ...lines);

async function run(...args: string[]) {
  const { status, stderr } = await workbench.cli(args);
  expect(status === 0 || stderr).toBe(true);
}

beforeAll(async () => {
  workbench = await startWorkbench({ prepared: 'pwn30' });
  await run('import', sharedData('omw-tab', 'bul', 'wn-data-bul.tab'), '--as', 'bg');
  await run('export', 'en', '--format', 'wndb', '-o', at('dict'));
}, LONG_MS);
afterAll(() => workbench?.close());

describeIf(PYTHON !== 'skip')('from Python', () => {
  it("the guide's script prints what it says", () => {
    const [, script] = /```python\n([^`]*)```/.exec(
      readFileSync(packageFile('docs', 'python.md'), 'utf8'),
    );
    const printed = python(
      'result = []',
      'print = lambda *values: result.append(" ".join(map(str, values)))',
      script,
    );
    expect(printed).toEqual(script.match(/(?<=^# ).*/gm));
  });

  it(
    "each cell of the guide's table gives what its row says",
    async () => {
      for (const id of ['en', 'bg'])
        await run('export', id, '--format', 'lmf', '-o', at(`${id}.xml`));
      const rows = tableOf('python.md', "NLTK's and wn's calls");
      const cells = python(NLTK_READER, `rows = ${JSON.stringify(rows)}`, CELLS);
      expect(cells).toHaveLength(3 * rows.length - 1);
      expect(cells.map(([cell, value]) => [cell, value])).toEqual(
        cells.map(([cell, , gives]) => [cell, gives]),
      );
    },
    LONG_MS,
  );

  it(
    "all six measures are NLTK's, on near and far pairs of nouns and of verbs",
    () => {
      const { pairs, different } = python(NLTK_READER, MEASURES);
      expect(pairs).toBeGreaterThan(11_000);
      expect(different.slice(0, 10)).toEqual([]);
    },
    LONG_MS,
  );

  it('a client that is generated from /openapi.json calls the server', () => {
    const generate = [
      '-m',
      'openapi_python_client',
      'generate',
      '--meta=none',
      '--output-path=generated',
    ];
    execFileSync(PYTHON, [...generate, `--url=${workbench.url}/openapi.json`], {
      cwd: workbench.data,
      stdio: 'pipe',
    });
    expect(python(GENERATED)).toEqual([0.2, 559, 'not_found']);
  });
});

describeIf(GRPCURL !== 'skip')('grpcurl, by reflection alone', () => {
  const grpcurl = (options: string[], ...args: string[]) =>
    execFileSync(GRPCURL, ['-plaintext', ...options, workbench.grpcAddress, ...args], {
      encoding: 'utf8',
    });

  it('describes every service, with its comments', () => {
    const services = grpcurl([], 'list').trim().split('\n');
    expect(services).toContain('hydra.query.v1.WordnetService');
    expect(grpcurl([], 'describe').match(/^service /gm)).toHaveLength(services.length);
    expect(grpcurl([], 'describe', 'hydra.query.v1.WordnetService.Lookup')).toContain(
      'all their lemmas',
    );
  });

  it('calls a method', () => {
    const request = JSON.stringify({ synsets: ['i46360'], into: 'bg' });
    const answer = JSON.parse(grpcurl(['-d', request], 'hydra.query.v1.WordnetService/Translate'));
    expect(answer.results[0].translations[0].words).toEqual(['куче']);
  });
});
