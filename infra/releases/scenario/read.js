// The second part of the scenario: it reads all that the store holds, and changes nothing.
// It leaves out the order of candidates and their confidence, which a release may improve.
const { sentencesOf } = require('./annotating');
const { readReleases } = require('./releasing');
const { readReviews } = require('./reviewing');

/**
 * @typedef {import('../transcriber').Transcriber} Transcriber
 * @typedef {import('./fill').Contents} Contents
 */

const FORMULAS = [
  'true',
  '<hypernym+><literal>word(animal)',
  '<haunt_of>true | <~hypernym>true',
  '<ili>lang(bul) & !wordnet(visdic)',
  "<literal>(word(#'^l') & sense(1)) => pos(v)",
  '<literal,1>true <=> <usage>note(#cat)',
  '<literal,1:2><lnote>$n | bcs(2) | frequency(>5)',
  "key(#'%1') | lexfile(noun.animal) | ili(i46593) | definition(#slope)",
  'tagged(1)',
  'tagged(>1)',
];

/**
 * @param {Transcriber} release
 * @returns {Promise<void>}
 */
async function readWordnets(release) {
  const { catalog } = await release.call('GetCatalog');
  for (const { id: wordnet } of catalog.wordnets) {
    await release.call('ExportWordnet', { wordnet, format: 'lmf' });
  }
  await release.call('ExportWordnet', { wordnet: 'visdic', format: 'visdic' });
  await release.call('ExportWordnet', { wordnet: 'bg', format: 'tab' });
  // Each names its check, since a later release may have more.
  for (const code of ['bare', 'W603']) await release.call('Validate', { wordnet: 'en', code });
  await release.call('StreamFindings', { wordnet: 'visdic', code: 'E401' });
  /** @type {{ hits: { id: number }[] }} */
  const { hits } = await release.call('Evaluate', { formula: '$s' });
  await release.call('GetSynsets', { ids: hits.map(({ id }) => id) });
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function search(release, { synsets: { cat, animal } }) {
  for (const formula of FORMULAS) await release.call('Evaluate', { formula });
  await release.call('Evaluate', { formula: '<hypernym>(' }, { status: 400 });
  for (const text of ['LIGHT', 'котка', 'mice', 'lammp']) await release.call('Search', { text });
  await release.call('StreamHits', { text: '^ba', mode: 'SEARCH_MODE_REGEX' });
  await release.call('DownloadHits', { text: 'light' });
  await release.call('CompleteWord', { prefix: 'l' });
  await release.call('GetSynsetView', { id: cat.id });
  await release.call('GetSummaries', { ids: [cat.id, cat.literals[0].id] });
  await release.call('GetTree', { id: cat.id, relation: 'hypernym' });
  await release.call('GetNeighbourhood', { id: animal.id });
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function readHistory(release, { synsets, tokens }) {
  await release.call('ListCommits');
  await release.call('GetHistory', { synset: synsets['cat'].id });
  await release.call('GetHistory', { wordnet: 'bg' });
  await release.call('GetHistory', { author: 'Редактор', pageSize: 3 });
  await release.call('GetUndoState', {}, { token: tokens['editor'] });
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function readCorpora(release, { synsets, tokens: { first, second } }) {
  for (const { id: corpus } of (await release.call('ListCorpora')).corpora) {
    await release.call('ExportCorpus', { corpus, format: 'jsonl' });
    await sentencesOf(release, corpus, { gold: corpus === 'team' });
  }
  for (const format of ['conllu', 'semcor', 'chooser']) {
    await release.call('ExportCorpus', { corpus: 'story', format });
  }
  for (const token of [first, second]) await sentencesOf(release, 'team', { token });
  const [one, two] = await sentencesOf(release, 'story', { token: first });
  await release.call('GetDocument', { documentId: one.documentId });
  for (const { id: sentenceId, units } of [one, two]) {
    for (const { tokenIds } of units)
      await release.call('GetUnitHistory', { sentenceId, tokenIds });
  }
  for (const target of [{ state: 'UNIT_STATE_REVIEW' }, { lemma: 'leave' }, { form: 'light' }]) {
    await release.call('FindPlaces', { corpus: 'story', ...target });
  }
  await release.call('GetConcordance', { selection: { formula: '$s' } });
  await release.call('DownloadConcordance', { selection: { synsetId: synsets['cat'].id } });
  await release.call('CountJudgements', { ids: [synsets['turn off'].id] });
  await release.call('GetAgreement', { corpus: 'team' });
  await release.call('ListDisagreements', { corpus: 'team' });
  await release.call('GetCoverage', { corpus: 'story' });
  if (release.has('GetGuidelines')) await release.call('GetGuidelines', { corpus: 'story' });
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function readAccounts(release, { tokens: { editor, first, revoked } }) {
  await release.call('ListAccounts');
  await release.call('ListTokens');
  await release.call('GetSession', {}, { token: editor });
  await release.call('ListAccounts', {}, { token: first, status: 403 });
  await release.call('GetCatalog', {}, { token: revoked, status: 401 });
}

/**
 * @param {Transcriber} release
 * @returns {Promise<void>}
 */
async function runCommands(release) {
  await release.run('search light');
  await release.run('search ^ca --regex --wordnet en --json');
  await release.run('query true --count');
  await release.run('query word(', { status: 2 });
  await release.run('validate visdic --code E401', { status: 1 });
  await release.run('validate en --code W603 --json');
  await release.run('export pets --format tab');
  await release.run('corpus list');
  await release.run('corpus list --json');
  await release.run('corpus export team --format conllu --layer second');
  await release.run('corpus agreement team');
  await release.run('user list');
  await release.run('user tokens');
  if (!release.has('GetGuidelines')) return;
  await release.run('morphology list en');
  await release.run('corpus documents story');
  await release.run('corpus guidelines story --notes');
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function read(release, contents) {
  for (const part of [readWordnets, search, readHistory, readCorpora, readAccounts, runCommands]) {
    await part(release, contents);
  }
  if (release.has('CreateRelease')) await readReleases(release);
  if (release.has('MoveCorpus')) await readReviews(release, contents);
}

module.exports = { read };
