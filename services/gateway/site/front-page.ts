import { percentage } from '@libs/platform/percentage';
import { PUBLISHED_FORMATS } from '@libs/wordnet/addresses';
import type { Release } from '@proto/lexicon/v1/release';
import type { GetPublishedWordnetResponse, PublishedSize } from '@proto/query/v1/published';
import { type Content, html, joined, type Markup } from './html';
import {
  capitalised,
  isolated,
  type Page,
  posName,
  referenceList,
  searchForm,
  type Site,
} from './layout';

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

const figure = (count: number): string => count.toLocaleString('en');

function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames('en', { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

/** Only an address on the web becomes a link. */
function linked(text: string): Markup {
  const isAddress = /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
  return isAddress ? html`<a href="${text}">${text}</a>` : isolated(text);
}

function facts({ wordnet: { licence, url, email } }: Site): Markup {
  const mail = /^[\w.+-]+@[\w.-]+$/.test(email) && html`<a href="mailto:${email}">${email}</a>`;
  const rows: [string, Content][] = [
    ['Licence', licence ? linked(licence) : 'Not stated'],
    ['Website', url && linked(url)],
    ['Contact', email && (mail || isolated(email))],
  ];
  const given = rows.filter(([, value]) => value);
  return html`<dl>
    ${given.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

function sizeRow(name: string, sizes: readonly PublishedSize[]): Markup {
  const sum = (field: Exclude<keyof PublishedSize, 'pos'>): number =>
    sizes.reduce((total, size) => total + size[field], 0);
  return html`<tr>
    <th scope="row">${name}</th>
    <td>${figure(sum('synsetCount'))}</td>
    <td>${figure(sum('literalCount'))}</td>
    <td>${percentage(sum('definedCount'), sum('synsetCount'))}</td>
  </tr>`;
}

function sizeTable(sizes: readonly PublishedSize[]): Markup {
  const headings = ['Part of speech', 'Synsets', 'Senses', 'Defined'];
  return html`<table>
    <thead>
      <tr>
        ${headings.map((text) => html`<th scope="col">${text}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${sizes.map((size) => sizeRow(capitalised(posName(size.pos)), [size]))}
    </tbody>
    <tfoot>
      ${sizeRow('All', sizes)}
    </tfoot>
  </table>`;
}

function downloads({ addresses }: Site, releases: readonly Release[]): Markup {
  const items = releases.map(({ version, time, synsetCount }) => {
    const files = PUBLISHED_FORMATS.map((format) => {
      const [href, label] = [addresses.download(version, format), `${format.label} ${version}`];
      return html`<a href="${href}" rel="nofollow" aria-label="${label}">${format.label}</a>`;
    });
    return html`<li>
      Version ${version}: ${joined(files, ' · ')}<br />
      <span class="muted small"
        >${DAY.format(new Date(time ?? 0))}, ${figure(synsetCount)} synsets</span
      >
    </li>`;
  });
  return html`<ul>
    ${items}
  </ul>`;
}

export function frontPage(site: Site, answer: GetPublishedWordnetResponse): Page {
  const { sizes, tops } = answer;
  const { label, language, citation, synsetCount } = site.wordnet;
  const { version } = site.publication;
  const releases = answer.publication?.releases ?? [];
  const state = version ? `version ${version}` : 'as it stands today';
  const description = `A wordnet of ${languageName(language)} with ${figure(synsetCount)} synsets, ${state}.`;
  const body = html`<h1>${isolated(label)}</h1>
    <p class="muted">${description}</p>
    ${searchForm(site)}
    ${
      tops.length > 0 &&
      html`<h2>Or start from</h2>
        ${referenceList(site, tops)}`
    }
    <h2>About</h2>
    ${facts(site)}
    ${
      citation &&
      html`<h2>How to cite it</h2>
        <blockquote dir="auto">${citation}</blockquote>`
    }
    ${
      sizes.length > 0 &&
      html`<h2>In figures</h2>
        ${sizeTable(sizes)}`
    }
    ${
      releases.length > 0 &&
      html`<h2>Downloads</h2>
        ${downloads(site, releases)}`
    }
    <h2>For programs</h2>
    <p>
      Each word and synset answers with JSON, WN-LMF or Turtle too, as the
      <code>Accept</code> header asks. There is also an <a href="/api" rel="nofollow">API</a> for
      search, hypernyms and similarity.
    </p>`;
  return { title: label, description, body, ownSearch: true };
}
