/** @typedef {import('../transcriber').Json} Json */

/**
 * @param {import('../transcriber').Transcriber} release
 * @param {string} corpus
 * @param {{ token?: string, gold?: boolean }} [layer]
 * @returns {Promise<Json[]>} The sentences of all its documents.
 */
async function sentencesOf(release, corpus, { token, gold } = {}) {
  const sentences = [];
  for (const { id } of (await release.call('GetCorpus', { corpus }, { token })).documents) {
    const request = { documentId: id, gold };
    sentences.push(...(await release.call('ReadSentences', request, { token })).sentences);
  }
  return sentences;
}

/**
 * The change that makes these words one unit with this judgement.
 * @param {Json} sentence
 * @param {string} forms
 * @param {object} judgement
 * @returns {object}
 */
function judge(sentence, forms, judgement) {
  /** @type {{ id: number, tokens: { id: number, form: string }[], units: { tokenIds: number[] }[] }} */
  const { id: sentenceId, tokens, units } = sentence;
  const tokenIds = tokens.filter(({ form }) => forms.split(' ').includes(form)).map(({ id }) => id);
  const before = units.filter((unit) => unit.tokenIds.some((id) => tokenIds.includes(id)));
  return { sentenceId, units: { before, after: [{ tokenIds, judgement }] } };
}

/**
 * @param {Json[]} synsets
 * @returns {{ senses: object[] }} The judgement for the first literal of each.
 */
function choose(...synsets) {
  return {
    senses: synsets.map(({ id, literals }) => ({ synsetId: id, literalId: literals[0].id })),
  };
}

module.exports = { choose, judge, sentencesOf };
