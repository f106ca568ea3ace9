import type { Tag } from '../../language';
import { winkFor } from './wink';

const TAGS = new Map(
  Object.entries({
    NOUN: 'n',
    PROPN: 'name',
    VERB: 'v',
    ADJ: 'a',
    ADV: 'b',
    ADP: 'p',
    PRON: 'pron',
    CCONJ: 'conj',
    SCONJ: 'conj',
    PART: 'particle',
    INTJ: 'ij',
    DET: 'determiner',
    AUX: 'auxiliary',
    NUM: 'number',
  }),
);
const WORD = /^(\p{L}{1,24}(['.-]\p{L}{1,24}){0,4}\.?|'\p{L}{1,2})$/u;
const CLITIC = /^('\p{L}{1,2}|n't)$/iu;
const BE = /^(am|is|are|was|were|be|been|being|['’](s|re|m))$/i;
const HAVE = /^(have|has|had|having)$/i;
const DO = /^(do|does|did|doing|done)$/i;
const POSSESSIVE = /^(my|your|his|its|our|their|['’]s)$/i;
const DEMONSTRATIVE = /^(that|this|there|it|he|she|what|who|here)$/i;

/** The tagger would cut a token apart, or stall on a long one, so it is shown a plain one instead. */
function standIn(form: string): string {
  const word = form.replaceAll('’', "'");
  if (WORD.test(word)) return word.slice(word.lastIndexOf('-') + 1);
  if (/^\p{N}/u.test(word)) return '2';
  if (/\p{L}/u.test(word)) return 'thing';
  return /^[.,;:!?()$%]$/.test(word) ? word : /["'`\p{Pi}\p{Pf}]/u.test(word) ? '"' : ',';
}

/** Each form gets the Universal Dependencies tag of the piece that it starts with. */
function universalTags(forms: readonly string[]): string[] {
  const shown = forms.map(standIn);
  const wink = winkFor(shown);
  const text = shown.map((word) => (CLITIC.test(word) ? word : ` ${word}`)).join('');
  const tokens = wink.readDoc(text).tokens();
  // eslint-disable-next-line @typescript-eslint/unbound-method -- wink knows it by its identity
  const [pieces, tags] = [tokens.out(), tokens.out(wink.its.pos)];
  let [piece, pieceEnd, start] = [0, pieces[0]?.length ?? 0, 0];
  return shown.map(({ length }) => {
    while (pieceEnd <= start && piece < pieces.length - 1) pieceEnd += pieces[++piece].length;
    start += length;
    return tags[piece];
  });
}

/** The tagger calls be, have and do auxiliaries everywhere. They are so only before their verb. */
function isMainVerb(forms: readonly string[], tags: readonly string[], at: number): boolean {
  const form = forms[at];
  if (!BE.test(form) && !HAVE.test(form) && !DO.test(form)) return false;
  if (/^['’]s$/i.test(form) && !DEMONSTRATIVE.test(forms[at - 1] ?? '')) return false;
  const isQuestion = at === 0 || /^(wh|how)/i.test(forms[at - 1]);
  let next = at + 1;
  if (isQuestion && tags[next] === 'PRON') next++;
  while (tags[next] === 'ADV' || /^(not|n['’]t|all|both)$/i.test(forms[next] ?? '')) next++;
  if (DO.test(form) && /^(not|n['’]t)$/i.test(forms[at + 1] ?? '')) return false;
  return tags[next] !== 'VERB' && tags[next] !== 'AUX';
}

/** The tagger calls `there` a pronoun everywhere, and `up` a preposition with or without an object. */
function isAdverb(forms: readonly string[], tags: readonly string[], at: number): boolean {
  const [before = '', next = 'PUNCT'] = [tags[at - 1], tags[at + 1]];
  if (/^there$/i.test(forms[at]))
    return next !== 'AUX' && (next !== 'VERB' || at > 0) && before !== 'AUX';
  return (
    tags[at] === 'ADP' &&
    /^(PUNCT|ADP|CCONJ|SCONJ|ADV|PART|AUX)$/.test(next) &&
    !/^["“(]$/.test(forms[at + 1] ?? '')
  );
}

export function tag(forms: readonly string[]): Tag[] {
  const tags = universalTags(forms);
  return tags.map((universal, at) => {
    const form = forms[at];
    if ((universal === 'AUX' || universal === 'VERB') && isMainVerb(forms, tags, at))
      return BE.test(form) ? 'copula' : 'v';
    if (/^to$/i.test(form)) return 'to';
    if (POSSESSIVE.test(form) && universal !== 'AUX') return 'possessive';
    if (isAdverb(forms, tags, at)) return 'b';
    // The last part of `long-term` or `well-known` does not tell what the whole is.
    const modifies = form.includes('-', 1) && /^(NOUN|PROPN|ADJ)$/.test(tags[at + 1]);
    return modifies && WORD.test(form) ? 'a' : (TAGS.get(universal) ?? 'x');
  });
}
