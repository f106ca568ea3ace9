import type {
  GetPublishedWordResponse,
  PublishedSynset,
  PublishedWord,
} from '@proto/query/v1/published';
import { type Content, html, joined, type Markup } from './html';
import {
  capitalised,
  examplesOf,
  isolated,
  ownText,
  type Page,
  posName,
  type Site,
  wordLink,
} from './layout';

function senseItem(site: Site, word: string, synset: PublishedSynset): Markup {
  const { name, literals, definitions, examples } = synset;
  const own = literals.filter((literal) => literal.word === word);
  const words = joined(literals.map((literal) => isolated(literal.word)));
  return html`<li>
    <a class="words" href="${site.addresses.synset(name)}">${words}</a>
    ${definitions.map((text) => html`<p>${isolated(text)}</p>`)}
    ${examplesOf([...own.flatMap((literal) => literal.examples), ...examples])}
  </li>`;
}

function sensesOf(site: Site, { word, synsets }: PublishedWord, level: 'h2' | 'h3'): Content {
  return [...new Set(synsets.map(({ pos }) => pos))].map((pos) => {
    const items = synsets.filter((each) => each.pos === pos);
    return html`<${level}>${capitalised(posName(pos))}</${level}>
      <ol ${ownText(site)}>${items.map((synset) => senseItem(site, word, synset))}</ol>`;
  });
}

/** How the word is said, and its other forms. */
function entryOf(site: Site, { word, synsets }: PublishedWord): Content {
  const own = synsets.flatMap(({ literals }) => literals.filter((each) => each.word === word));
  const sounds = own.flatMap(({ pronunciations }) =>
    pronunciations.map(({ text, variety }) => `/${text}/${variety && ` (${variety})`}`),
  );
  const details = [...new Set([...sounds, ...own.flatMap(({ forms }) => forms)])];
  return (
    details.length > 0 &&
    html`<p class="muted" ${ownText(site)}>${joined(details.map(isolated), ' · ')}</p>`
  );
}

function wordLinks(site: Site, words: readonly string[]): Markup {
  return html`<span ${ownText(site)}>${joined(words.map((word) => wordLink(site, word)))}</span>`;
}

export function wordPage(site: Site, entry: PublishedWord, lemmas: readonly PublishedWord[]): Page {
  const { word, synsets } = entry;
  const bases = lemmas.map((lemma) => lemma.word);
  const body = html`<h1 ${ownText(site)}>${word}</h1>
    ${entryOf(site, entry)}
    ${bases.length > 0 && html`<p class="muted">Also a form of ${wordLinks(site, bases)}.</p>`}
    ${sensesOf(site, entry, 'h2')}`;
  return { title: word, description: synsets[0].definitions.at(0), query: word, body };
}

/** All that a text may stand for. */
export function resultsPage(site: Site, query: string, found: GetPublishedWordResponse): Page {
  const { word, lemmas, suggestions } = found;
  const entries = word ? [word, ...lemmas] : lemmas;
  const asked = html`“<bdi lang="${site.wordnet.language}">${query}</bdi>”`;
  const advice =
    suggestions.length > 0
      ? html`<p>Did you mean ${wordLinks(site, suggestions)}?</p>`
      : html`<p>Try another spelling, or the form that a dictionary would list.</p>`;
  const others = entries.length > 1 && entries.map((entry) => entry.word);
  const sections = entries.map(
    (entry) =>
      html`<h2 class="word" ${ownText(site)}>${wordLink(site, entry.word)}</h2>
        ${entryOf(site, entry)}${sensesOf(site, entry, 'h3')}`,
  );
  const body =
    entries.length > 0
      ? html`<h1>Results for ${asked}</h1>
          ${others && html`<p class="muted">It may be ${wordLinks(site, others)}.</p>`}${sections}`
      : html`<h1>There is no word ${asked}</h1>
          ${advice}`;
  return { title: query, query, body };
}
