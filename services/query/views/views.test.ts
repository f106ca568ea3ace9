import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { snapshotOf, synset } from '../testing/wordnets';
import { neighbourhoodOf } from './neighbourhood';
import { synsetView } from './synset-view';
import { treeOf } from './tree';

const pacer = new Pacer();
let snapshot: Snapshot;
beforeAll(async () => {
  snapshot = await snapshotOf([
    synset(10, ['top']),
    synset(20, ['left'], { links: ['hypernym 10', '21 antonym 31', 'also 40'] }),
    synset(30, ['right'], { links: ['hypernym 10', '31 antonym 21', '31 pertainym 21'] }),
    synset(40, ['person'], { ili: 'x', usages: ['a b'], links: ['hypernym 20', 'hypernym 30'] }),
    ...['d', 'c', 'b'].map((word, at) => synset(50 + 10 * at, [word], { links: ['hypernym 40'] })),
    synset(90, ['човек'], { wordnet: 'bg', ili: 'x' }),
  ]);
});

describe('the view of a synset', () => {
  const linksOf = async (id: number) =>
    (await synsetView(snapshot, id, pacer)).links.map(
      ({ from, relation, other, incoming, mutual }) =>
        `${from} ${relation} ${other.id}${incoming ? ' incoming' : ''}${mutual ? ' mutual' : ''}`,
    );

  it('names each link as it is seen from this end', async () => {
    expect(await linksOf(20)).toEqual([
      '20 hypernym 10',
      '20 hyponym 40 incoming',
      '21 antonym 31 mutual',
      '20 also 40',
      '21 ~pertainym 31 incoming',
    ]);
    expect(await linksOf(40)).toContain('40 also 20 incoming');
  });

  it('is found by a note, and lists equivalents', async () => {
    expect(await synsetView(snapshot, 42, pacer)).toMatchObject({
      synset: { id: 40 },
      equivalents: [{ id: 90, language: 'bg' }],
    });
    await expect(synsetView(snapshot, -1, pacer)).rejects.toMatchObject({ code: 'not_found' });
  });
});

describe('the tree', () => {
  const tree = (id: number, relation: string, limit = 10) =>
    treeOf(snapshot, { id, relation }, limit, pacer);

  it('holds every path up, and the successors by word', async () => {
    const { nodes, successors, truncated } = await tree(40, '');
    expect(nodes.map((node) => [node.synset.id, node.antecedents, node.successorCount])).toEqual([
      [40, [20, 30], 3],
      [20, [10], 1],
      [30, [10], 1],
      [10, [], 2],
    ]);
    expect([successors.map((node) => node.synset.id), truncated]).toEqual([[70, 60, 50], false]);
    expect((await tree(40, '', 2)).truncated).toBe(true);
  });

  it('follows any name of any relation, also round a cycle', async () => {
    expect((await tree(20, 'near_antonym')).nodes.map((node) => node.antecedents)).toEqual([
      [30],
      [20],
    ]);
    expect((await tree(20, '~derived')).nodes).toHaveLength(2);
    await expect(tree(20, 'hypernim')).rejects.toThrow('Did you mean hypernym?');
  });
});

describe('the neighbourhood', () => {
  it('gives each relation a share of the limit', async () => {
    const extent = { id: 40, depth: 1, relations: [], limit: 4 };
    const { synsets, omitted, relations } = await neighbourhoodOf(snapshot, extent, pacer);
    expect([synsets.map(({ id }) => id), omitted]).toEqual([[40, 20, 50, 90], 3]);
    expect(relations).toEqual(['also', 'hypernym', 'ili']);
  });

  it('draws a mutual link between literals once, between their synsets', async () => {
    const extent = { id: 20, depth: 5, relations: ['near_antonym'], limit: 50 };
    const { links } = await neighbourhoodOf(snapshot, extent, pacer);
    expect(links).toMatchObject([{ source: 20, relation: 'antonym', target: 30 }]);
  });
});
