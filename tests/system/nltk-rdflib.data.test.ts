import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describeIf } from '@libs/platform/testing/servers';
import { pwn30Folder } from '@libs/wordnet/cili';
import { link, noun, set } from '../../services/lexicon/testing/lexicon';
import { NLTK_READER, PYTHON, runPython } from '../support/python';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';

const LONG_MS = 900_000;

const COMPARE = `
def told(synset):
    lemmas = [(each.name(), each.key(), each.syntactic_marker(), sorted(set(each.frame_ids()))) for each in synset.lemmas()]
    of_words = {key: set(targets) for key, targets in synset._lemma_pointers.items()}
    return (synset.name(), synset.offset(), synset.lexname(), synset.definition(), synset.examples(),
        lemmas, sorted(each.name() for each in synset.hypernyms()), dict(synset._pointers), of_words)
theirs, ours = Reader('princeton'), Reader('en')
pairs = ((told(a), told(b)) for a, b in zip(theirs.all_synsets(), ours.all_synsets(), strict=True))
different = [repr(pair) if pair[0] != pair[1] else None for pair in pairs]
result = {
    'synsets': len(different), 'different': [pair for pair in different if pair][:5],
    'version': ours.get_version(), 'geese': ours.morphy('geese'),
    'count': ours.lemma_from_key('dog%1:05:00::').count(),
}`;

/**
 * Reads every synset, and finds it again by its name and by each of its keys. NLTK's binary search
 * can miss a file's first line, so that one key is only compared with the line.
 */
const WHOLE = `
synsets = list(wn.all_synsets())
keyed = [lemma for synset in synsets[::step] for lemma in synset.lemmas() if lemma.name() != 'GAP!' and '%' not in lemma.name()]
first = wn.open('index.sense').readline().split()
def leads_back(lemma):
    if lemma.key() == first[0]:
        return lemma.synset().offset() == int(first[1])
    return wn.synset_from_sense_key(lemma.key()) == lemma.synset()
result = {
    'synsets': len(synsets), 'words': sum(len(each.lemmas()) for each in synsets),
    'below': sum(bool(each.hypernyms()) for each in synsets),
    'lost': [each.name() for each in synsets if wn.synset(each.name()) != each]
        + [each.key() for each in keyed if not leads_back(each)],
}`;

const OEWN_FACTS = `
import glob, re
sources = glob.glob(${JSON.stringify(sharedData('oewn-2026', 'yaml'))} + '/entries-*.yaml')
written = [key for name in sources for key in re.findall(r'(?m)^[ -]+id: (.*)', open(name, encoding='utf8').read())]
stated = {key[1:-1].replace("''", "'") if key[0] == "'" else key for key in written}
cat, added = wn.synsets('cat')[0], wn.synsets('zoomie_cat')[0]
result.update({
    'stated': len(stated),
    'unkeyed': sorted(stated - {lemma.key() for each in synsets for lemma in each.lemmas()})[:5],
    'lemmas': [wn.morphy(*each) for each in [('geese', 'n'), ('ran', 'v'), ('children', 'n'), ('was', 'v')]],
    'cat': [cat.lexname(), cat.lemmas()[0].key()],
    'frames': wn.lemma_from_key('give%2:40:00::').frame_strings(),
    'added': [[each.key() for each in added.lemmas()], added.hypernyms()[0].name(), wn.synsets('doggo_pupper')[0].name()],
})`;

describeIf(PYTHON !== 'skip')('programs of others', () => {
  let workbench: Workbench;
  const at = (name: string) => path.join(workbench.data, name);

  async function run(args: string[], input = '') {
    const result = await workbench.cli([...args, '--json'], input);
    expect(result.status === 0 || result.stderr).toBe(true);
    return JSON.parse(result.stdout);
  }
  const query = (formula: string, wordnet: string) => run(['query', formula, '--wordnet', wordnet]);
  const exportAs = (format: string, id: string, name = id, ...more: string[]) =>
    run(['export', id, '--format', format, '-o', at(name), ...more]);

  const python = (...lines: string[]) => runPython(workbench, ...lines);
  const readWhole = (folder: string, step: number, more = '') =>
    python(NLTK_READER, `wn, step = Reader('${folder}'), ${step}`, WHOLE, more);

  beforeAll(async () => {
    workbench = await startWorkbench({ prepared: 'pwn30' });
    const tab = sharedData('omw-tab', 'bul', 'wn-data-bul.tab');
    await run(['import', tab, '--as', 'bg', '--relations-from', 'en']);
    await run(['release', 'create', 'bg', '1.0']);
  }, LONG_MS);
  afterAll(() => workbench?.close());

  test(
    'NLTK reads the same from WordNet 3.0’s export as from Princeton’s files',
    async () => {
      expect((await exportAs('wndb', 'en')).warnings).toEqual([]);
      for (const name of ['index.sense', 'index.noun', 'index.verb', 'index.adj', 'index.adv']) {
        const [ours, theirs] = [at('en'), pwn30Folder()].map((folder) =>
          readFileSync(path.join(folder, name), 'utf8').replace(/^ .*\n| +$/gm, ''),
        );
        expect([name, ours === theirs]).toEqual([name, true]);
      }
      // The bundled files lack some that NLTK insists on.
      for (const folder of [at('en'), pwn30Folder()])
        cpSync(folder, at('princeton'), { recursive: true });
      expect(python(NLTK_READER, COMPARE)).toEqual({
        synsets: 117_659,
        different: [],
        version: '3.0',
        geese: 'goose',
        count: 42,
      });
    },
    LONG_MS,
  );

  test(
    'NLTK opens the Bulgarian wordnet, as it was released and after edits',
    async () => {
      const [{ id: cat }] = await query("ili('eng-30-02121620-n')", 'bg');
      const below = await query('<hypernym>true', 'bg');
      const operations = [
        {
          createSynset: {
            wordnet: 'bg',
            id: -1,
            pos: 'n',
            gap: true,
            definitions: [{ text: 'галени котки' }],
          },
        },
        noun('bg', 'маца (галено), 100% котка, а|б, 😺', { id: -2 }),
        noun('bg', 'под', { pos: 'p' }),
        link(-1, 'hypernym', cat),
        link(-2, 'hypernym', -1),
        set(cat, 'lexfile', 'noun.pets'),
      ];
      await run(['edit', '-'], JSON.stringify({ operations }));

      await exportAs('wndb', 'bg', 'released', '--at', '1.0');
      const released = readWhole('released', 1);
      expect(released).toEqual({ synsets: 4_959, words: 8_936, below: below.length, lost: [] });

      await exportAs('wndb', 'bg', 'corpora/wordnet');
      const edited = python(
        "import nltk; nltk.data.path.insert(0, '.')",
        'from nltk.corpus import wordnet as wn',
        'step = 1',
        WHOLE,
        "result['path'] = [[each.lemma_names()[0], each.lexname()] for each in wn.synsets('😺')[0].hypernym_paths()[0][-3:]]",
      );
      expect(edited).toEqual({
        ...{ synsets: 4_961, words: 8_941, below: below.length + 2, lost: [] },
        path: [
          ['котка', 'noun.pets'],
          ['GAP!', 'noun.Tops'],
          ['маца_(галено)_', 'noun.Tops'],
        ],
      });
    },
    LONG_MS,
  );

  test(
    'NLTK opens Open English WordNet from its YAML, with every key, after edits',
    async () => {
      await run(['import', sharedData('oewn-2026', 'yaml')]);
      const operations = [
        noun('oewn', 'cat, zoomie cat', { id: -1, lexfile: 'noun.animal' }),
        { addLink: { source: -1, relation: 'hypernym', target: 'oewn:02124272-n' } },
        { addLiteral: { synset: 'oewn:02086723-n', literal: { word: 'doggo pupper' } } },
      ];
      await run(['edit', '-'], JSON.stringify({ operations }));
      await exportAs('wndb', 'oewn');
      const keys = (await query("word('zoomie cat')", 'oewn')).flatMap(({ synset }) =>
        synset.literals.map(({ key }) => key),
      );
      expect(keys).toHaveLength(2);
      expect(readWhole('oewn', 20, OEWN_FACTS)).toMatchObject({
        ...{ synsets: 107_526, words: 185_155, stated: 185_152, lost: [], unkeyed: [] },
        lemmas: ['goose', 'run', 'child', 'be'],
        cat: ['noun.animal', 'cat%1:05:00::'],
        frames: ['Somebody give somebody something', 'Somebody give something to somebody'],
        added: [keys, 'cat.n.01', 'dog.n.01'],
      });
    },
    LONG_MS,
  );

  test(
    'rdflib finds in Turtle what the import counted',
    async () => {
      const file = sharedData('wn-lmf', 'oewn-2021-parts', 'wn-noun.feeling.xml');
      await run(['import', file, '--as', 'feeling']);
      await run(['release', 'create', 'feeling', '1.0']);
      const [word, definition] = ['a "b" <c> \\ 😄', 'one\n"""two"""\t\u2028@en .'];
      const operations = [noun('feeling', word, { definitions: [{ text: definition }] })];
      await run(['edit', '-'], JSON.stringify({ operations }));
      await exportAs('turtle', 'feeling', 'old.ttl', '--at', '1.0');
      await exportAs('turtle', 'feeling', 'new.ttl');
      const found = python(`
from rdflib import Graph
old, new = Graph().parse('old.ttl'), Graph().parse('new.ttl')
def select(graph, pattern):
    return sorted(str(row[0]) for row in graph.query('SELECT DISTINCT ?x WHERE {%s}' % pattern))
word = 'ontolex:canonicalForm/ontolex:writtenRep'
sense = 'ontolex:sense/ontolex:reference'
added = lambda pattern: sorted(set(select(new, pattern)) - set(select(old, pattern)))
result = {
    'counts': [len(select(old, pattern)) for pattern in [
        '?x a ontolex:LexicalConcept', '?x a ontolex:LexicalSense', '?x wn:hypernym ?y',
        '?link vartrans:category wn:hypernym; vartrans:source ?x']],
    'keys': select(old, '?e %s "glee"@en; ontolex:sense/<http://purl.org/dc/terms/identifier> ?x' % word),
    'above': select(old, '?e %s "terror"@en; %s/wn:hypernym/^(%s)/%s ?x' % (word, sense, sense, word)),
    'added': added('?e %s ?x' % word) + added('?s wn:definition/rdf:value ?x'),
}`);
      expect(found).toEqual({
        counts: [432, 821, 388, 388],
        keys: ['glee%1:12:00::', 'glee%1:12:02::'],
        above: ['fear', 'fearfulness', 'fright'],
        added: [word, definition],
      });
    },
    LONG_MS,
  );
});
