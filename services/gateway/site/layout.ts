// What all pages of the published wordnet share. Their own words are English; the wordnet's texts
// are marked with its language and kept from disturbing each other's direction.
import { isRightToLeft } from '@libs/text/direction';
import type { Addresses } from '@libs/wordnet/addresses';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { Wordnet } from '@proto/lexicon/v1/model';
import type { Publication } from '@proto/lexicon/v1/publication';
import type { SynsetReference } from '@proto/query/v1/published';
import { type Content, html, joined, type Markup, styleElement } from './html';
import { STYLE } from './style';

/** It shows the form for signing in, and then each person's own work. */
const APP = '/start';

export interface Site {
  readonly publication: Publication;
  readonly wordnet: Wordnet;
  /** Without the server, so that links work under any of its names. */
  readonly addresses: Addresses;
}

export interface Page {
  readonly title: string;
  readonly body: Content;
  readonly description?: string;
  /** What the search box holds. */
  readonly query?: string;
  /** The page's one address, and the other forms that it has. Without it a page is not indexed. */
  readonly resource?: {
    readonly canonical: string;
    readonly alternates: readonly { label: string; mediaType: string; href: string }[];
  };
  /** The front page has the search in its body. */
  readonly ownSearch?: boolean;
}

/** The attributes of a block of the wordnet's own text. */
export function ownText({ wordnet: { language } }: Site): Markup {
  return html`lang="${language}" dir="${isRightToLeft(language) ? 'rtl' : 'ltr'}"`;
}

export function isolated(text: string): Markup {
  return html`<bdi>${text}</bdi>`;
}

export function posName(pos: string): string {
  return PARTS_OF_SPEECH.get(pos) ?? (pos || 'other');
}

export function capitalised(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

export function wordLink({ addresses }: Site, word: string): Markup {
  return html`<a href="${addresses.word(word)}">${isolated(word)}</a>`;
}

export function examplesOf(examples: readonly string[]): Content {
  return examples.map((text) => html`<p class="example">${isolated(text)}</p>`);
}

/** A link to a synset, with its definition. */
export function referenceOf(site: Site, synset: SynsetReference, word = ''): Markup {
  const { name, words, definition } = synset;
  const shown = word ? [word] : words.length > 0 ? words : [name];
  return html`<a href="${site.addresses.synset(name)}">${joined(shown.map(isolated))}</a>
    ${definition && html`<p class="muted small">${isolated(definition)}</p>`}`;
}

export function referenceList(site: Site, synsets: readonly SynsetReference[]): Markup {
  const items = synsets.map((synset) => html`<li>${referenceOf(site, synset)}</li>`);
  return html`<ul ${ownText(site)}>
    ${items}
  </ul>`;
}

export function searchForm({ addresses, wordnet }: Site, query = ''): Markup {
  return html`<form role="search" action="${addresses.search}">
    <input
      type="search"
      name="q"
      value="${query}"
      aria-label="Word"
      placeholder="A word"
      lang="${wordnet.language}"
      dir="auto"
      autocapitalize="none"
      spellcheck="false"
      required
    />
    <button>Search</button>
  </form>`;
}

function headOf({ title, description, resource }: Page, site?: Site): Markup {
  const label = site?.wordnet.label;
  const links = resource?.alternates.map(
    ({ mediaType, href }) => html`<link rel="alternate" type="${mediaType}" href="${href}" />`,
  );
  return html`<meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${label && label !== title ? `${title} · ${label}` : title}</title>
    ${description && html`<meta name="description" content="${description}" />`}
    ${
      resource
        ? html`<link rel="canonical" href="${resource.canonical}" />${links}`
        : html`<meta name="robots" content="noindex" />`
    }
    <link rel="icon" href="/icon.svg" />
    ${styleElement(STYLE)}`;
}

/** A whole document. There is no `site` while nothing is published, or it cannot be read. */
export function documentOf(page: Page, site?: Site): string {
  const header =
    site &&
    !page.ownSearch &&
    html`<header>
      <a href="${site.addresses.home}">${isolated(site.wordnet.label)}</a>
      ${searchForm(site, page.query)}
    </header>`;
  const formats = page.resource?.alternates.map(
    ({ label, href }) => html`<a href="${href}" rel="nofollow">${label}</a>`,
  );
  const version = site?.publication.version;
  return html`<!doctype html>
    <html lang="en">
      <head>
        ${headOf(page, site)}
      </head>
      <body>
        ${header}
        <main>${page.body}</main>
        <footer>
          ${site && html`<span>${version ? `Version ${version}` : 'Work in progress'}</span>`}
          ${formats}
          <a href="${APP}" rel="nofollow">Sign in</a>
        </footer>
      </body>
    </html>`.source;
}
