// The first part of the scenario: it puts a little of everything into an empty store.
const { choose, judge, sentencesOf } = require('./annotating');
const { addReleases } = require('./releasing');
const { addReviews } = require('./reviewing');
const { ENGLISH, fixtures, STORY } = require('./samples');

/**
 * @typedef {import('../transcriber').Transcriber} Transcriber
 * @typedef {import('../transcriber').Json} Json
 *
 * @typedef {object} Contents
 * @property {string} token The administrator's.
 * @property {Record<string, string>} tokens Those of the other accounts, and a revoked one.
 * @property {Record<string, Json>} synsets English ones as imported, by their first word.
 * @property {Record<string, number>} revisions
 * @property {import('../transcriber').Exchange[]} keyed The requests that had a key.
 */

const PASSWORD = 'a long paßword';
const FORMS = { 'forms.csv': 'form,lemma,pos\nkine,animal,NOUN\nleft,leave,VERB\n' };

/**
 * Once an account exists, only a session can ask for a token.
 * @param {Transcriber} release
 * @param {string} name
 * @returns {Promise<string>}
 */
async function firstToken({ player, routes }, name) {
  /** @type {(route: unknown, body: object, cookie?: string) => Promise<Response>} */
  const post = (route, body, cookie = '') =>
    fetch(`${player.url}/api/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', cookie },
      body: JSON.stringify(body),
    });
  const { headers } = await post('sign-in', { name, password: PASSWORD });
  const [session] = headers.getSetCookie()[0].split(';');
  return JSON.parse(await (await post(routes.get('CreateToken'), {}, session)).text()).secret;
}

/**
 * @param {Transcriber} release
 * @returns {Promise<Record<string, string>>}
 */
async function addAccounts(release) {
  const administrator = { name: 'tester', role: 'ROLE_ADMINISTRATOR' };
  await release.call('CreateAccount', { account: administrator, password: PASSWORD });
  release.token = await firstToken(release, administrator.name);
  /** @type {Record<string, string>} */
  const tokens = {};
  for (const [key, account] of Object.entries({
    editor: { name: 'Редактор', role: 'ROLE_EDITOR', wordnets: ['en'] },
    first: { name: 'first', role: 'ROLE_ANNOTATOR' },
    second: { name: 'second', role: 'ROLE_ANNOTATOR' },
  })) {
    await release.call('CreateAccount', { account, password: PASSWORD });
    tokens[key] = (await release.call('CreateToken', { account: account.name, label: key })).secret;
  }
  const { token, secret } = await release.call('CreateToken', { label: 'lost' });
  await release.call('RevokeToken', { id: token.id });
  return { ...tokens, revoked: secret };
}

/**
 * @param {Transcriber} release
 * @returns {Promise<Record<string, Json>>}
 */
async function addWordnets(release) {
  await release.call('ImportWordnet', { as: 'en' }, { files: ENGLISH[0] });
  await release.call('ImportWordnet', { as: 'en', replace: true }, { files: ENGLISH[1] });
  for (const [as, name] of [
    ['pets', 'pets.lmf.xml'],
    ['bg', 'pets.tab'],
    ['visdic', 'pets.tab'],
    ['gone', 'pets.tab'],
  ]) {
    await release.call('ImportWordnet', { as, lang: 'bg' }, { files: fixtures('lexicon', name) });
  }
  await release.call('CreateWordnet', { id: 'fr', language: 'fr', label: 'Français' });
  await release.call('UpdateWordnet', { id: 'bg', licence: 'CC BY', disableChecks: ['W305'] });
  const ends = [{ source: 'SORT_SYNSET', target: 'SORT_SYNSET' }];
  await release.call('DefineRelation', { relation: { name: 'haunts', inverse: 'haunt_of', ends } });
  const check = { name: 'bare', formula: 'pos(v) & [usage]false', description: 'No example' };
  await release.call('SaveCheck', { check });
  if (release.has('AddMorphology')) {
    await release.call('AddMorphology', { wordnet: 'en' }, { files: FORMS });
  }
  /** @type {{ hits: { id: number }[] }} */
  const { hits } = await release.call('Evaluate', { formula: 'wordnet(en)' });
  /** @type {{ synsets: Json[] }} */
  const { synsets } = await release.call('GetSynsets', { ids: hits.map(({ id }) => id) });
  return Object.fromEntries(synsets.map((synset) => [synset.literals[0].word, synset]));
}

/**
 * @param {Transcriber} release
 * @param {Record<string, Json>} synsets
 * @param {Record<string, string>} tokens
 * @returns {Promise<void>}
 */
async function addSharedCorpora(release, synsets, { first }) {
  const { cat, lamp, light, bank, café, leave } = synsets;
  await release.call('ImportCorpus', { id: 'story', wordnet: 'en' }, { files: STORY });
  for (const [id, wordnet, ...names] of [
    ['semcor', 'en', 'lamp.semcor'],
    ['wsd', 'en', 'lamp.data.xml', 'lamp.gold.key.txt'],
    ['cupt', 'bg', 'reshenie.cupt'],
    ['dropped', 'en', 'lamp.txt'],
  ]) {
    await release.call(
      'ImportCorpus',
      { id, wordnet },
      { files: fixtures('annotation', ...names) },
    );
  }
  await release.call('DeleteCorpus', { corpus: 'dropped' });

  const [one, two, three, four, five] = await sentencesOf(release, 'story');
  const changes = [
    judge(one, 'cat', { ...choose(cat), comment: 'sure' }),
    judge(one, 'turned off', choose(synsets['turn off'])),
    judge(one, 'light', { ...choose(lamp, light), doubt: true }),
    judge(two, 'puss', choose(synsets['house cat'])),
    judge(two, 'left', choose(leave)),
    judge(two, 'bank', choose(bank)),
    judge(three, 'café', choose(café)),
    judge(five, 'dark', { reason: 'REASON_NO_FITTING_SENSE' }),
  ];
  const { sentences } = await release.call('Save', { key: 'judge', changes }, { token: first });
  const last = five.tokens.at(-1);
  const tokens = {
    previousTokenId: five.tokens.at(-2).id,
    before: [last],
    after: [{ ...last, form: '!' }],
  };
  await release.call('Save', {
    key: 'correct',
    changes: [judge(sentences[0], 'light', choose(lamp)), { sentenceId: five.id, tokens }],
  });
  await release.call('FillIn', { key: 'fill', corpus: 'story', documentId: four.documentId });
  const place = { documentId: two.documentId, sentenceId: two.id, tokenIds: [two.tokens[1].id] };
  await release.call('SavePlace', { place }, { token: first });
  if (!release.has('SetGuidelines')) return;
  await release.call('SetGuidelines', { corpus: 'story', text: 'Choose one sense.' });
  await release.call('SetLemmaNote', { corpus: 'story', lemma: 'Café', text: 'Not the drink.' });
  await release.call('RenameDocument', { documentId: four.documentId, name: 'the end' });
  const appended = { id: 'story', wordnet: 'en', append: true };
  await release.call('ImportCorpus', appended, { files: fixtures('annotation', 'lamp.txt') });
  const { documents } = await release.call('GetCorpus', { corpus: 'story' });
  await release.call('RemoveDocuments', { corpus: 'story', documentIds: [documents.at(-1).id] });
}

/**
 * @param {Transcriber} release
 * @param {Record<string, Json>} synsets
 * @param {Record<string, string>} tokens
 * @returns {Promise<void>}
 */
async function addTeamCorpus(release, synsets, { first, second }) {
  const corpus = 'team';
  const options = { id: corpus, wordnet: 'en', independent: true };
  await release.call('ImportCorpus', options, { files: STORY });
  const [one] = await sentencesOf(release, corpus);
  const { documentId } = one;
  const assignees = ['first', 'second'];
  await release.call('AssignDocuments', { corpus, documentIds: [documentId], assignees });
  for (const [token, light] of [
    [first, synsets['lamp']],
    [second, synsets['light']],
  ]) {
    const changes = [
      judge(one, 'cat', choose(synsets['cat'])),
      judge(one, 'turned off', choose(synsets['turn off'])),
      judge(one, 'light', choose(light)),
    ];
    await release.call('Save', { key: 'alone', changes }, { token });
  }
  await release.call('FinishDocument', { documentId, finished: true }, { token: first });
  await release.call('AcceptAgreements', { corpus });
}

/**
 * Edits senses that the corpora use, so that judgements move or come up for review.
 * @param {Transcriber} release
 * @param {Record<string, Json>} synsets
 * @param {Record<string, string>} tokens
 * @returns {Promise<Record<string, number>>}
 */
async function edit(release, synsets, { editor }) {
  const { animal, cat, lamp, light, bank, café, leave } = synsets;
  const mouse = {
    id: -1,
    wordnet: 'en',
    pos: 'n',
    bcs: '2',
    lexfile: 'noun.animal',
    definitions: [{ text: 'a small rodent' }],
    literals: [
      { id: -2, word: 'mouse', key: 'mouse%1:05:00::', count: 3, forms: [{ text: 'mice' }] },
    ],
    links: [{ relation: 'hypernym', target: animal.id }],
  };
  const chat = { definition: 'un petit félin', literals: [{ word: 'chat' }] };
  const batches = {
    add: [
      { createSynset: mouse },
      { addNote: { owner: -2, note: { text: 'irregular' } } },
      { addNote: { owner: cat.id, note: { text: 'the cat sat' } } },
      { addLink: { source: cat.id, relation: 'hypernym', target: animal.id } },
      { addLink: { source: cat.id, relation: 'haunts', target: café.id } },
      { addLiteral: { synset: leave.id, literal: { word: 'depart' } } },
      { setField: { id: lamp.literals[0].id, field: 'key', value: 'lamp%1:06:00::' } },
    ],
    clone: [{ cloneSynset: { id: cat.id, wordnet: 'fr', ...chat } }],
    merge: [{ mergeSynsets: { from: synsets['house cat'].id, into: cat.id } }],
    split: [
      { splitSynset: { id: bank.id, definition: 'a slope', literals: [bank.literals[1].id] } },
    ],
    remove: [{ deleteSynset: { id: café.id } }],
    define: [
      {
        setDefinitions: {
          synset: light.id,
          expected: light.definitions,
          definitions: [{ text: 'rays' }],
        },
      },
    ],
    move: [{ moveLiteral: { id: animal.literals[1].id, position: 0 } }],
    mistake: [{ removeLiteral: { id: lamp.literals[1].id } }],
  };
  /** @type {Record<string, number>} */
  const revisions = {};
  for (const [key, operations] of Object.entries(batches)) {
    const token = key === 'clone' ? release.token : editor;
    const message = key === 'add' ? 'Add the mouse' : '';
    revisions[key] = (
      await release.call('Commit', { key, message, operations }, { token })
    ).revision;
  }
  await release.call('Undo', { key: 'undo' }, { token: editor });
  await release.call('Revert', { key: 'revert', revision: revisions['define'] });
  const gone = (await release.call('DeleteWordnet', { id: 'gone' })).revision;
  const options = { as: 'visdic', lang: 'bg', replace: true };
  const files = fixtures('lexicon', 'pets.visdic.xml');
  const { report } = await release.call('ImportWordnet', options, { files });
  return { ...revisions, gone, replaced: report.revision };
}

/**
 * @param {Transcriber} release
 * @returns {Promise<Contents>}
 */
async function fill(release) {
  const synsets = await addWordnets(release);
  const tokens = await addAccounts(release);
  await addSharedCorpora(release, synsets, tokens);
  await addTeamCorpus(release, synsets, tokens);
  const revisions = await edit(release, synsets, tokens);
  if (release.has('CreateRelease')) await addReleases(release);
  if (release.has('MoveCorpus')) await addReviews(release, { synsets, tokens });
  const keyed = release.exchanges.filter(({ step }) => 'body' in step && 'key' in step.body);
  return { token: String(release.token), tokens, synsets, revisions, keyed };
}

module.exports = { fill, FORMS, PASSWORD };
