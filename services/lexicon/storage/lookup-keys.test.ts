// These are the keys that released stores hold. A change that fails here would lose their synsets.
import { Synset } from '@proto/lexicon/v1/model';
import { KEYS, keysOf } from './lookup-keys';

it.each([
  ['part', 1, 1364076727],
  ['part', 2, 821347078],
  ['part', 117659, 1708087125],
  ['part', 2147483647, -104067416],
  ['linkTo', 1, 2039857924],
  ['linkTo', 2, -1439260180],
  ['linkTo', 117659, 990898509],
  ['linkTo', 2147483647, 1832674720],
  ['ili', 'eng-30-02121620-n', 94649454],
  ['ili', 'ENG30-02121620-n', 94649454],
  ['ili', 'i46593', 94649454],
  ['ili', 'eng-30-00001740-r', 1346977957],
  ['ili', 'eng-30-00003553-s', 1565660133],
  ['ili', 'eng-20-02037721-n', -2051467677],
  ['ili', 'i999999', 926978341],
  ['ili', 'bg-1', -205759311],
  ['senseKey', 'Cat%1:05:00::', 628107346],
  ['sourceId', '02084071-N', 1447662128],
  ['word', '', -396880260],
  ['word', 'cat', -252874822],
  ['word', 'Cat', -252874822],
  ['word', 'house cat', -59878085],
  ['word', 'cache', 1450427103],
  ['word', 'caché', -754135702],
  ['word', 'cache\u0301', -754135702],
  ['word', 'Котка', 716302761],
  ['word', 'ΟΔΟΣ', -1209278544],
  ['word', 'οδος', -1209278544],
  ['word', 'İz', -323516068],
  ['word', 'Straße', 1459622346],
  ['word', '猫', -1328022013],
  ['word', '𐐀', 930034993],
])('keeps the %s key of %j', (kind, value, key) => {
  expect(KEYS[kind](value)).toBe(key);
});

it('keeps the keys under which a synset is found', () => {
  const synset = Synset.fromPartial({
    id: 1,
    ili: 'i46593',
    literals: [{ id: 2, word: 'cat', notes: [{ id: 3 }] }],
    notes: [{ id: 4 }],
    links: [{ target: 5 }],
  });
  expect(keysOf(synset)).toEqual(
    new Set([-2047822809, -1035955000, -252874822, 94649454, 614249093, 821347078]),
  );
});
