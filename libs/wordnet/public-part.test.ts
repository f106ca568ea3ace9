import { NoteKind, Synset } from '@proto/lexicon/v1/model';
import { keepPublicPart, publicIds } from './public-part';

const kept = (attributes: object, more = {}) => JSON.stringify({ lmf: { attributes }, ...more });

function synset() {
  const stamp = { children: [{ name: 'STAMP', text: 'secret author' }] };
  return Synset.fromPartial({
    id: 1,
    extra: kept({ 'dc:source': 'a dictionary' }, { visdic: stamp }),
    definitions: [{ text: 'a note', extra: kept({ note: 'secret', category: 'note' }) }],
    literals: [
      {
        id: 2,
        notes: [
          { id: 3, kind: NoteKind.LNOTE, text: 'secret' },
          { id: 4, kind: NoteKind.LNOTE, text: 'its example', extra: '{"example":true}' },
        ],
      },
    ],
    links: [
      { source: 1, relation: 'also', target: 2, extra: '{"stated":[{"note":"secret"}]}' },
      { source: 3, relation: 'secret', target: 1 },
      { source: 1, relation: 'foreign', target: 99 },
    ],
    danglingLinks: [{ source: 1, relation: 'foreign', target: 'x' }],
    retiredNames: [{ name: 'old', reason: 'secret' }],
  });
}

function published(given: Synset, remarks: boolean) {
  const ids = publicIds(given, remarks);
  return { changed: keepPublicPart(given, remarks, (id) => ids.includes(id)), synset: given };
}

it('takes out the remarks wherever a file has put them, and nothing else', () => {
  const { changed, synset: left } = published(synset(), false);
  expect(changed).toBe(true);
  expect(JSON.stringify(left)).not.toMatch(/secret|foreign/);
  expect(left).toMatchObject({
    extra: kept({ 'dc:source': 'a dictionary' }),
    definitions: [{ text: 'a note', extra: kept({ category: 'note' }) }],
    literals: [{ notes: [{ text: 'its example' }] }],
    links: [{ relation: 'also' }],
    retiredNames: [{ name: 'old' }],
  });
  expect(published(left, false).changed).toBe(false);
});

it('keeps the remarks that are wanted, but never a link that leaves the wordnet', () => {
  const whole = synset();
  expect(published(synset(), true).synset).toEqual({
    ...whole,
    links: whole.links.slice(0, 2),
    danglingLinks: [],
  });
});
