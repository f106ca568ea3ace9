// The last part of the scenario: it goes on working in the store, on what was stored before.
const { choose, judge, sentencesOf } = require('./annotating');
const { FORMS, PASSWORD } = require('./fill');
const { releaseAgain } = require('./releasing');
const { reviewAgain } = require('./reviewing');
const { fixtures } = require('./samples');

/**
 * @typedef {import('../transcriber').Transcriber} Transcriber
 * @typedef {import('./fill').Contents} Contents
 */

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function retry(release, { keyed, synsets, tokens: { editor, first } }) {
  for (const { step } of keyed) await release.play(step, 200);
  const operations = [{ deleteSynset: { id: synsets['cat'].id } }];
  await release.call('Commit', { key: 'add', operations }, { token: editor, status: 409 });
  const [one] = await sentencesOf(release, 'story');
  const changes = [judge(one, 'cat', { reason: 'REASON_NAME' })];
  await release.call('Save', { key: 'judge', changes }, { token: first, status: 400 });
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function edit(release, { synsets: { cat, animal, leave }, revisions, tokens }) {
  const editor = { token: tokens['editor'] };
  await release.call('Announce', { tab: 'one', synsetId: cat.id }, editor);
  await release.call('Redo', {}, editor);
  await release.call('Undo', {}, editor);
  await release.call('Undo', {}, editor);
  for (const name of ['remove', 'split', 'merge', 'gone', 'replaced']) {
    await release.call('Revert', { revision: revisions[name] });
  }
  // Each needs a stored key: of a word, a literal, an ILI, and a link's target.
  for (const operation of [
    { addLiteral: { synset: cat.id, literal: { word: 'Light' } } },
    { setField: { id: leave.literals[0].id, field: 'count', value: '5' } },
    {
      cloneSynset: {
        id: animal.id,
        wordnet: 'fr',
        definition: 'être',
        literals: [{ word: 'bête' }],
      },
    },
    { deleteSynset: { id: animal.id } },
  ]) {
    await release.call('Commit', { operations: [operation] });
  }
  const stale = {
    setField: { id: cat.id, field: 'definition', expected: 'a pet', value: 'a hunter' },
  };
  await release.call('Commit', { operations: [stale] }, { status: 409 });
  const cycle = { addLink: { source: cat.id, relation: 'hypernym', target: cat.id } };
  await release.call('Commit', { operations: [cycle] }, { status: 400 });
  if (release.has('AddMorphology')) {
    const files = { 'again.csv': FORMS['forms.csv'] };
    await release.call('AddMorphology', { wordnet: 'en' }, { files });
    await release.call('RemoveMorphology', { wordnet: 'en', name: 'forms.csv' });
  }
  for (const wordnet of ['en', 'gone', 'visdic']) {
    await release.call('ExportWordnet', { wordnet, format: 'lmf' });
  }
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function annotate(release, { synsets, tokens: { second } }) {
  const [one, , , four] = await sentencesOf(release, 'story');
  const changes = [judge(one, 'light', choose(synsets['light']))];
  await release.call('Save', { changes }, { token: second });
  const stale = judge(one, 'light', { reason: 'REASON_NAME' });
  await release.call('Save', { changes: [stale] }, { status: 409 });
  await release.call('UndoFillIn', { key: 'fill', corpus: 'story', documentId: four.documentId });
  const [own] = await sentencesOf(release, 'team', { token: second });
  const doubt = judge(own, 'turned off', { ...choose(synsets['turn off']), doubt: true });
  await release.call('Save', { changes: [doubt] }, { token: second });
  await release.call('CountJudgements', { ids: [synsets['turn off'].id] });
  await release.call('GetConcordance', { selection: { formula: '$s' } });
  await release.call('Evaluate', { formula: 'tagged(>0)' });
  if (!release.has('SetLemmaNote')) return;
  const note = { lemma: 'CAFÉ', text: 'A place.', expectedText: 'Not the drink.' };
  await release.call('SetLemmaNote', { corpus: 'story', ...note });
}

/**
 * Imports the release's own JSON Lines files, and writes them again.
 * @param {Transcriber} release
 * @param {Record<string, string>} exported
 * @returns {Promise<void>}
 */
async function importAgain(release, exported) {
  for (const [corpus, text] of Object.entries(exported)) {
    const id = `${corpus}-again`;
    await release.call('ImportCorpus', { id, wordnet: 'en' }, { files: { [`${id}.jsonl`]: text } });
    await release.call('ExportCorpus', { corpus: id, format: 'jsonl' });
  }
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function runCommands(release, { synsets }) {
  const batch = [
    { addLiteral: { synset: synsets['lamp'].id, literal: { id: -1, word: 'torch' } } },
  ];
  await release.run('edit - --dry-run --json', { input: JSON.stringify(batch) });
  await release.run('edit -', { input: JSON.stringify(batch) });
  await release.run('import - --as bg --lang bg --replace', {
    input: fixtures('lexicon', 'pets.visdic.xml')['pets.visdic.xml'],
  });
  // The word has one sense, so every ranking gives the same.
  const units = [{ tokens: [0], judgement: { senses: ['lamp%1:06:00::'] } }];
  const input = JSON.stringify({ tokens: [{ form: 'lamp', lemma: 'lamp', pos: 'n' }], units });
  await release.run('corpus import - --as lamp --wordnet en', { input });
  await release.run('corpus suggest lamp');
  await release.run('corpus evaluate lamp');
  await release.run('user set first --role editor --wordnets en,bg');
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function write(release, contents) {
  await release.call('sign-in', { name: 'РЕДАКТОР', password: PASSWORD }, { token: '' });
  await retry(release, contents);
  /** @type {Record<string, string>} */
  const exported = {};
  for (const corpus of ['story', 'team', 'semcor']) {
    exported[corpus] = await release.call('ExportCorpus', { corpus, format: 'jsonl' });
  }
  await edit(release, contents);
  if (release.has('CreateRelease')) await releaseAgain(release);
  await annotate(release, contents);
  await importAgain(release, exported);
  await runCommands(release, contents);
  if (release.has('MoveCorpus')) await reviewAgain(release);
}

module.exports = { write };
