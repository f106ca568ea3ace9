import { bind } from '@libs/platform/rpc/server';
import type { StartService } from '@libs/platform/service';
import { collect } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { person, startServices, uploadOf } from '@libs/platform/testing/services';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Operation } from '@proto/lexicon/v1/operation';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { startLexicon } from '../../lexicon/service';
import { noun, set, visdic } from '../../lexicon/testing/lexicon';
import { startQuery } from '../service';

const annotation: StartService = async () => ({
  bindings: [
    bind(CorpusServiceDefinition, { listCorpora: async () => ({ corpora: [] }) } as never),
  ],
  positions: async () => ({}),
  stop: async () => undefined,
});

describeEachStorage('who created and changed a synset', (storage) => {
  let services: Awaited<ReturnType<typeof startServices>>;
  let minRevision = 0;
  beforeAll(async () => {
    const all = { lexicon: startLexicon, query: startQuery, annotation };
    services = await startServices(all, { storage });
  });
  afterAll(() => services.close());

  async function importAs(name: string, as: string, ...synsets: string[]) {
    const upload = uploadOf({ as, lang: 'en', replace: true }, visdic(...synsets));
    const transfer = services.client(TransferServiceDefinition);
    const responses = await collect(transfer.importWordnet(upload, { as: person(name) }));
    return (minRevision = responses.at(-1).report.revision);
  }
  async function edit(name: string, operation: object) {
    const request = { operations: [Operation.fromJSON(operation)] };
    const lexicon = services.client(LexiconServiceDefinition);
    return (minRevision = (await lexicon.commit(request, { as: person(name) })).revision);
  }
  async function revert(name: string, revision: number) {
    const history = services.client(HistoryServiceDefinition);
    const { commit } = await history.revert({ revision }, { as: person(name) });
    return (minRevision = commit.revision);
  }
  async function hits(formula: string) {
    const query = services.client(QueryServiceDefinition);
    return (await query.evaluate({ formula, pageSize: 100, minRevision })).hits;
  }
  const idOf = async (wordnet: string, word: string) =>
    (await hits(`wordnet(${wordnet}) & <literal>word(${word})`))[0].id;

  /** Each word's creator and last changer. */
  async function authors(wordnet: string) {
    const found: Record<string, string> = {};
    for (const field of ['created_by', 'changed_by']) {
      for (const name of ['ana', 'bo', 'cy', 'di']) {
        for (const { text } of await hits(`<~literal>(wordnet(${wordnet}) & ${field}(${name}))`)) {
          found[text] = found[text] ? `${found[text]} ${name}` : name;
        }
      }
    }
    return found;
  }

  it('follows imports, edits and reverts, and is the same after a restart', async () => {
    await importAs('Ana', 'a', '1: cat', '2: dog', '3: rat');
    expect(await authors('a')).toEqual({ cat: 'ana ana', dog: 'ana ana', rat: 'ana ana' });
    await edit('bo', set(await idOf('a', 'cat'), 'bcs', '1'));
    await edit('bo', noun('a', 'owl'));
    for (const word of ['owl', 'rat']) {
      await revert('di', await edit('cy', { deleteSynset: { id: await idOf('a', word) } }));
    }
    const expected = { cat: 'ana bo', dog: 'ana ana', rat: 'ana di', owl: 'bo di' };
    expect(await authors('a')).toEqual(expected);
    await services.restart();
    expect(await authors('a')).toEqual(expected);

    const { commits } = await services.client(HistoryServiceDefinition).listCommits({});
    const [first, last] = [commits[0], commits.at(-1)].map(({ time }) => time.slice(0, 10));
    expect(await hits(`created(>=${first}) & changed(<=${last})`)).toHaveLength(4);
    expect(await hits(`created(<${first}) | changed(>${last})`)).toEqual([]);
  });

  it('keeps the creators through replacements, and all of it when one is taken back', async () => {
    await importAs('ana', 'b', '1: cat', '2: dog');
    await edit('bo', set(await idOf('b', 'cat'), 'bcs', '1'));
    const second = await importAs('cy', 'b', '0: ant', '1: cat');
    const replaced = { ant: 'cy cy', cat: 'ana cy' };
    expect(await authors('b')).toEqual(replaced);
    await revert('bo', await edit('bo', set(await idOf('b', 'cat'), 'bcs', '2')));

    const undone = await revert('di', second);
    expect(await authors('b')).toEqual({ cat: 'ana bo', dog: 'ana ana' });
    const added = await edit('di', noun('b', 'owl'));
    await services.restart();
    expect(await authors('b')).toMatchObject({ owl: 'di di' });
    await revert('di', added);
    await revert('di', undone);
    expect(await authors('b')).toEqual({ ...replaced, cat: 'ana bo' });

    await importAs('di', 'b', '0: ant', '1: cat', '5: eel');
    expect(await authors('b')).toEqual({ ant: 'cy di', cat: 'ana di', eel: 'di di' });
  });

  it('survives a deletion that is reverted, and starts afresh for another wordnet of the id', async () => {
    const remove = () => services.client(CatalogServiceDefinition).deleteWordnet({ id: 'c' });
    await importAs('ana', 'c', '1: cat', '2: dog');
    await edit('bo', set(await idOf('c', 'cat'), 'bcs', '1'));
    await revert('di', (await remove()).revision);
    expect(await authors('c')).toEqual({ cat: 'ana bo', dog: 'ana ana' });
    await remove();
    await importAs('cy', 'c', '1: cat');
    expect(await authors('c')).toEqual({ cat: 'cy cy' });
  });
});
