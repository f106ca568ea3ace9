import { link, noun, set, type TestLexicon, useLexicon, visdic } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

/** The latest commit's steps, as the log has stored them. */
async function lastSteps() {
  const [{ steps, stepReasons }] = (await lex.history.getHistory({ pageSize: 1 })).commits;
  expect(stepReasons).toHaveLength(steps.length);
  return stepReasons.map(({ reason, values }, at) => [steps[at], reason, values]);
}

it('gives each step of an edit its reason and values beside its sentence', async () => {
  const [en, bg] = [await lex.createWordnet(), await lex.createWordnet('bg')];
  const [cat, dog] = await lex.nouns(en, 'cat', 'dog');
  const [synset, other] = ['{cat:1}', '{dog:1}'];
  const long = 'x'.repeat(200);
  const cut = `${'x'.repeat(120)}…`;
  const note = { kind: 'snote', text: 'rare', owner: synset };
  const hypernym = { source: synset, relation: 'hypernym', target: other };
  const two = [{ text: 'one' }, { text: 'two' }];
  await lex.commit([
    { setDefinitions: { synset: cat.id, expected: cat.definitions, definitions: two } },
    set(cat.id, 'bcs', long),
    set(cat.id, 'bcs', ''),
    { addNote: { owner: cat.id, note: { id: -1, kind: 'NOTE_KIND_SNOTE', text: 'rare' } } },
    { removeNote: { id: -1 } },
    { addLiteral: { synset: cat.id, literal: { id: -2, word: 'pus' } } },
    set(-2, 'word', 'puss'),
    { moveLiteral: { id: -2, position: 0 } },
    { moveLiteral: { id: -2, to: dog.id } },
    { removeLiteral: { id: -2 } },
    link(cat.id, 'hypernym', dog.id),
    { removeLink: { source: cat.id, relation: 'hypernym', target: dog.id } },
    noun(en, 'tom, lion', { id: -3, literals: [{ word: 'tom' }, { id: -4, word: 'lion' }] }),
    { splitSynset: { id: -3, newId: -5, definition: 'big', literals: [-4] } },
    { cloneSynset: { id: -5, wordnet: bg, definition: 'голям', literals: [{ word: 'лъв' }] } },
    noun(en, 'kit', { id: -6 }),
    { mergeSynsets: { from: -6, into: -3 } },
    { deleteSynset: { id: dog.id } },
  ]);
  const tom = '{tom:1; kit:1}';
  expect(await lastSteps()).toEqual([
    ['Changed the definitions of {cat:1}', 'definitions_changed', { synset }],
    [
      `Set the BCS of {cat:1} to “${cut}”`,
      'field_set',
      { field: 'bcs', object: synset, value: cut },
    ],
    ['Cleared the BCS of {cat:1}', 'field_cleared', { field: 'bcs', object: synset }],
    ['Added the snote “rare” to {cat:1}', 'note_added', note],
    ['Removed the snote “rare” from {cat:1}', 'note_removed', note],
    ['Added “pus” to {cat:1}', 'literal_added', { word: 'pus', synset }],
    [
      'Changed “pus” to “puss” in {cat:1}',
      'text_changed',
      { field: 'word', old_value: 'pus', value: 'puss', synset },
    ],
    [
      'Moved “puss” to place 1 in {cat:1}',
      'literal_reordered',
      { word: 'puss', place: '1', synset },
    ],
    [
      'Moved “puss” from {puss; cat:1} to {dog:1}',
      'literal_moved',
      { word: 'puss', from: '{puss; cat:1}', to: other },
    ],
    ['Removed “puss” from {dog:1}', 'literal_removed', { word: 'puss', synset: other }],
    ['Added the link {cat:1} hypernym {dog:1}', 'link_added', hypernym],
    ['Removed the link {cat:1} hypernym {dog:1}', 'link_removed', hypernym],
    [`Created ${tom} in ${en}`, 'synset_created', { synset: tom, wordnet: en }],
    ['Split {lion:1} off {tom; lion}', 'synset_split', { synset: '{tom; lion}', part: '{lion:1}' }],
    [
      `Cloned {lion:1} into ${bg} as {лъв:1}`,
      'synset_cloned',
      { synset: '{lion:1}', wordnet: bg, clone: '{лъв:1}' },
    ],
    [
      `Created {“what kit means”} in ${en}`,
      'synset_created',
      { synset: '{“what kit means”}', wordnet: en },
    ],
    ['Merged {kit} into {tom}', 'synsets_merged', { from: '{kit}', into: '{tom}' }],
    ['Deleted {dog:1}', 'synset_deleted', { synset: other }],
  ]);
});

it('does so for imports, settings and links to nowhere', async () => {
  const wordnet = 'old';
  const file = { wordnet, files: 'small.xml' };
  await lex.import({ as: wordnet, lang: 'en' }, visdic('a: x > lost'));
  expect(await lastSteps()).toEqual([
    ['Imported old from small.xml, with 1 synset', 'wordnet_imported', { ...file, synsets: '1' }],
  ]);
  await lex.catalog.updateWordnet({ id: wordnet, label: 'Old', disableChecks: ['W301'] });
  expect(await lastSteps()).toEqual([
    ['Set the label of old to “Old”', 'setting_set', { setting: 'label', wordnet, value: 'Old' }],
    ['Turned W301 off for old', 'check_turned', { check: 'W301', state: 'off', wordnet }],
  ]);
  const [{ id }] = (await lex.dump(wordnet)).synsets;
  await lex.commit([{ removeLink: { source: id, relation: 'hypernym', missingTarget: 'lost' } }]);
  const source = expect.stringMatching(/^{x/);
  expect(await lastSteps()).toEqual([
    [
      expect.stringMatching(/^Removed the link to nowhere {x.*} hypernym “lost”$/),
      'dangling_link_removed',
      { source, relation: 'hypernym', missing_target: 'lost' },
    ],
  ]);
  await lex.commit([
    noun(await lex.createWordnet(), 'z', { links: [{ relation: 'hypernym', target: id }] }),
  ]);
  await lex.import({ as: wordnet, lang: 'en', replace: true }, visdic('b: y', 'c: w'));
  expect(await lastSteps()).toEqual([
    [
      'Replaced old from small.xml, with 2 synsets (2 new, 1 gone)',
      'wordnet_replaced',
      { ...file, synsets: '2', added: '2', removed: '1' },
    ],
    ['Removed 1 link between wordnets', 'crossing_links_removed', { count: '1' }],
  ]);
});

it('gives a refusal its reason and values, also as one operation of several', async () => {
  const [en, bg] = [await lex.createWordnet(), await lex.createWordnet('bg')];
  const [cat, animal, dead] = await lex.nouns(en, 'cat', 'animal', 'dead');
  const clone = {
    cloneSynset: { id: cat.id, wordnet: bg, newId: -1, definition: 'd', literals: [{ word: 'w' }] },
  };
  const { ids } = await lex.commit([
    link(cat.id, 'hypernym', animal.id),
    { deleteSynset: { id: dead.id } },
    clone,
  ]);
  const [id, word] = [`${cat.id}`, cat.literals[0].id];
  for (const [operation, reason, values] of [
    [set(cat.id, 'bcs', '1', 'stale'), 'clash', { id, field: 'bcs' }],
    [set(dead.id, 'bcs', '1'), 'gone', { id: `${dead.id}` }],
    [set(word, 'word', '_'), 'empty_value', { field: 'word', value: '_' }],
    [set(cat.id, 'pos', 'noun'), 'not_a_choice', { field: 'pos', value: 'noun' }],
    [set(word, 'count', 'x'), 'not_a_count', { field: 'count', value: 'x' }],
    [{ removeLiteral: { id: word } }, 'no_literal', { id }],
    [{ setDefinitions: { synset: cat.id, expected: cat.definitions } }, 'no_definition', { id }],
    [noun(en, 'x', { pos: '' }), 'no_pos', { id: expect.any(String) }],
    [
      { addLiteral: { synset: cat.id, literal: { word: 'cat' } } },
      'repeated_word',
      { id, word: 'cat' },
    ],
    [
      link(cat.id, 'hypernym', animal.id),
      'repeated_link',
      { source: id, relation: 'hypernym', target: `${animal.id}` },
    ],
    [link(animal.id, 'hypernym', cat.id), 'cycle', { relation: 'hypernym' }],
    [clone, 'equivalent_exists', { id: `${ids[-1]}`, wordnet: bg }],
  ] as const) {
    await expect(lex.commit([set(animal.id, 'bcs', '2'), operation])).rejects.toMatchObject({
      reason,
      values,
    });
  }
});

it('tells why a commit cannot be taken back', async () => {
  const [cat] = await lex.nouns(await lex.createWordnet(), 'cat');
  const first = (await lex.commit([set(cat.id, 'bcs', '1')])).revision;
  const second = (await lex.commit([set(cat.id, 'bcs', '2')])).revision;
  await expect(lex.history.redo({})).rejects.toMatchObject({ reason: 'nothing_to_redo' });
  await expect(lex.history.revert({ revision: first })).rejects.toMatchObject({
    reason: 'overtaken',
    values: { revision: `${first}` },
  });
  await lex.history.revert({ revision: second });
  await expect(lex.history.revert({ revision: second })).rejects.toMatchObject({
    reason: 'already_reverted',
    values: { revision: `${second}`, reverted_by: `${second + 1}` },
  });
});
