// The scenario's proposals, discussion, waiting unit and moved corpus, for a release that has them.
const { choose, judge, sentencesOf } = require('./annotating');
const { STORY } = require('./samples');

/**
 * @typedef {import('../transcriber').Transcriber} Transcriber
 * @typedef {Pick<import('./fill').Contents, 'synsets' | 'tokens'>} Contents
 */

const corpus = 'moved';
/** Proposals are numbered in the order in which they are made. */
const [OPEN, RETURNED] = [1, 2];

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function addReviews(release, { synsets, tokens }) {
  const { cat, animal } = synsets;
  const annotator = { token: tokens['first'] };
  for (const word of ['moggy', 'critter']) {
    const synset = word === 'moggy' ? cat.id : animal.id;
    const operations = [{ addLiteral: { synset, literal: { id: -1, word } } }];
    await release.call('Propose', { key: word, message: `Add ${word}`, operations }, annotator);
  }
  await release.call('ReturnProposal', { id: RETURNED, comment: 'Give an example.' });
  await release.call('AddComment', { synset: cat.id, text: 'Also a lion?' }, annotator);

  for (const id of [corpus, 'waiting']) {
    await release.call('ImportCorpus', { id, wordnet: 'en' }, { files: STORY });
  }
  const [[one], [, two]] = [
    await sentencesOf(release, corpus),
    await sentencesOf(release, 'waiting'),
  ];
  const proposed = { proposal: OPEN, literalId: -1 };
  await release.call('Save', { changes: [judge(one, 'cat', choose(cat))] });
  await release.call('Save', {
    changes: [judge(two, 'puss', { reason: 'REASON_NO_FITTING_SENSE', proposed })],
  });
  await release.call('MoveCorpus', { corpus, wordnet: 'fr' });
}

/**
 * @param {Transcriber} release
 * @param {Contents} contents
 * @returns {Promise<void>}
 */
async function readReviews(release, { synsets }) {
  await release.call('ListProposals', {});
  for (const id of [OPEN, RETURNED]) await release.call('GetProposal', { id });
  await release.call('ListComments', { synset: synsets['cat'].id });
  for (const id of [corpus, 'waiting']) await sentencesOf(release, id);
}

/**
 * @param {Transcriber} release
 * @returns {Promise<void>}
 */
async function reviewAgain(release) {
  await release.call('MoveCorpus', { corpus, undo: true });
  await sentencesOf(release, corpus);
  // This comes last, since the waiting unit's event follows in its own time.
  await release.call('AcceptProposal', { id: OPEN });
}

module.exports = { addReviews, readReviews, reviewAgain };
