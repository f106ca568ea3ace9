import { Check, type Synset } from '@proto/lexicon/v1/model';
import { extraText } from '../../lexicon/formats/extra';
import { catalogOf, evaluator, snapshotOf, synset } from '../testing/wordnets';
import { CHECKS } from './checks';
import { validate } from './validator';

const linked = (id: number, ...links: string[]) => synset(id, [`w${id}`], { links });
const equivalent = (wordnet: string, id: number, ...links: string[]) =>
  synset(id, [`w${id}`], { wordnet, ili: `x${id % 100}`, links });

async function findings(synsets: Synset[], request = {}, catalog?) {
  const report = await validate(await snapshotOf(synsets, catalog), evaluator, request);
  return { checks: report.checks, found: report.findings(0, 100) };
}

const extra = extraText({ lmf: { children: [{ name: 'ILIDefinition', text: 'new' }] } });
const PROPOSALS = [
  synset(10, ['a'], { ili: 'in' }),
  synset(20, ['a'], { ili: 'in', extra }),
  synset(30, ['a'], { ili: 'i1' }),
  synset(40, ['a'], { ili: 'i1', extra }),
];

/** For each check: synsets with its faults and with near misses, what it finds, and a message. */
const CASES: Record<string, [Synset[], number[][], string]> = {
  E401: [
    [
      synset(10, ['a'], { danglingLinks: [{ source: 11, relation: 'also', target: 'x' }] }),
      linked(20),
    ],
    [[11]],
    'a:1 has a link "also" to "x"',
  ],
  E601: [
    [
      linked(30, 'hypernym 10'),
      linked(10, 'hypernym 20', 'causes 40'),
      linked(20, 'hypernym 30', 'holo_part 40'),
      linked(40, 'hypernym 10', 'causes 10', 'holo_part 20'),
      linked(50, 'instance_hypernym 50'),
    ],
    [[10, 20, 30], [20, 40], [50]],
    '{w10:1} → {w20:1} → {w30:1} → {w10:1}',
  ],
  W301: [
    [synset(10, []), synset(20, [], { gap: true }), linked(30)],
    [[10]],
    '{#10} has no literal',
  ],
  W302: [
    [
      synset(10, ['a'], { ili: 'i35562' }),
      synset(20, ['b'], { ili: 'ENG30-00007846-n' }),
      synset(30, ['c'], { ili: 'i35562', wordnet: 'bg' }),
      ...[40, 50].map((id) => synset(id, [], { ili: 'in' })),
    ],
    [[10, 20]],
    '{a:1} and {b:1} have the same ILI, i35562',
  ],
  W303: [PROPOSALS, [[10]], 'has no ILI definition'],
  W304: [PROPOSALS, [[40]], 'which i1 does not need'],
  W305: [[synset(10, ['a'], { definition: ' ' }), linked(20)], [[10]], 'blank definition'],
  W306: [[synset(10, ['a'], { usages: ['', 'b', '\u00a0'] })], [[12], [14]], '{a:1} has a blank'],
  W307: [
    [10, 20, 30, 40].map((id) => synset(id, ['a'], { definition: id > 20 ? ' ' : 'same' })),
    [[10, 20]],
    'the same definition, "same"',
  ],
  W402: [
    [linked(10, '11 hypernym 20', '11 domain_topic 20'), linked(20)],
    [[11, 20]],
    'from a literal to a synset',
  ],
  W404: [
    [linked(10, '11 antonym 21', 'also 20', 'hypernym 20'), linked(20, 'also 10', 'antonym 10')],
    [
      [11, 21],
      [20, 10],
    ],
    'none leads back',
  ],
  W501: [
    [linked(10, 'hypernym 20', 'hypernym 30'), synset(20, ['b'], { pos: 'v' }), linked(30)],
    [[10, 20]],
    '(noun) has the hypernym {b:1} (verb)',
  ],
  W502: [
    [linked(10, 'also 10'), synset(20, ['a', 'b'], { links: ['21 also 22'] })],
    [[10]],
    'itself',
  ],
  W602: [
    [
      linked(10, 'hypernym 20', 'hypernym 40', 'hypernym 50'),
      linked(20, 'hypernym 30'),
      linked(30, 'hypernym 40'),
      linked(40),
      linked(50, 'hypernym 10'),
    ],
    [[10, 40, 20]],
    'which follows from {w20:1}',
  ],
  W603: [[linked(10, '11 antonym 21'), linked(20), linked(30)], [[30]], 'no link'],
  W604: [[synset(10, ['a'], { definitions: [] }), linked(20)], [[10]], 'no definition'],
  W605: [
    [
      synset(10, ['a:1']),
      synset(20, ['a:1', 'A:1']),
      synset(30, ['a:1'], { pos: 'v' }),
      synset(40, ['a:2']),
    ],
    [[11, 21]],
    'a:1 is in each of',
  ],
  W606: [
    [
      ...[equivalent('en', 10, 'hypernym 20'), equivalent('en', 20, 'hypernym 30')],
      ...[equivalent('en', 30), equivalent('en', 40, 'hypernym 30')],
      ...[
        equivalent('bg', 110, 'hypernym 130'),
        equivalent('bg', 130),
        equivalent('bg', 140, 'hypernym 110'),
      ],
      ...[equivalent('da', 210), equivalent('da', 220)],
    ],
    [[140, 110, 40, 10]],
    'but in en {w40:1} is not below {w10:1}',
  ],
};

it.each(CHECKS.map(({ code }) => code))('%s finds its faults and no others', async (code) => {
  const [synsets, objects, message] = CASES[code];
  const { found } = await findings(synsets, { code });
  expect(found.map((finding) => finding.objects)).toEqual(objects);
  expect(found[0].severity).toBe(code.startsWith('E') ? 'error' : 'warning');
  expect(found[0].message).toContain(message);
});

it('follows a cycle of any length', async () => {
  const ring = Array.from({ length: 20_000 }, (_, at) =>
    synset(at + 1, [], { links: [`hypernym ${((at + 1) % 20_000) + 1}`] }),
  );
  const { found } = await findings(ring, { code: 'E601' });
  expect([found.length, found[0].objects.length]).toEqual([1, 20_000]);
});

it("runs users' checks with the rest, except where they are turned off, and survives a faulty one", async () => {
  const checks = [
    { name: 'faulty', formula: "word(#'(')" },
    { name: 'no example', formula: '$s & [usage]false', description: 'Add one', error: true },
  ].map((check) => Check.fromPartial(check));
  const catalog = catalogOf(['en', 'bg'], {
    checks,
    disabled: { en: ['W603'], bg: ['no example'] },
  });
  const synsets = [linked(10), equivalent('bg', 20)];

  const all = await findings(synsets, {}, catalog);
  expect(all.found).toMatchObject([
    { code: 'no example', severity: 'error', objects: [10], message: '{w10:1} — Add one' },
    { code: 'W603', objects: [20] },
  ]);
  expect(all.checks.find(({ code }) => code === 'faulty').fault).toContain('never closed');
  const bg = await findings(synsets, { wordnet: 'bg' }, catalog);
  expect(bg.checks.filter(({ disabled }) => disabled)).toMatchObject([{ code: 'no example' }]);
  await expect(findings(synsets, { code: 'W999' })).rejects.toMatchObject({ code: 'not_found' });
});

it('finds repeated definitions in any case and script, and ILIs in any one spelling', async () => {
  const definitions = ['Same', 'sAME', 'Котка', 'котка', '\u212aelvin', 'kelvin', 'other'];
  const defined = definitions.map((definition, at) => synset(10 * (at + 1), ['a'], { definition }));
  const objects = async (synsets: Synset[], code: string) =>
    (await findings(synsets, { code })).found.map((each) => each.objects);
  expect(await objects(defined, 'W307')).toEqual([
    [10, 20],
    [30, 40],
    [50, 60],
  ]);
  const ilis = ['eng-30-00001740-r', 'eng30-00001740-b', 'eng-30-00001740-n'];
  const spelled = ilis.map((ili, at) => synset(10 * (at + 1), ['a'], { ili }));
  expect(await objects(spelled, 'W302')).toEqual([[10, 20]]);
});
