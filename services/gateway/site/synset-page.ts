import { wordPart } from '@libs/wordnet/addresses';
import { relationLabel } from '@libs/wordnet/relations';
import type {
  GetPublishedSynsetResponse,
  PublishedLink,
  PublishedSynset,
  SynsetReference,
} from '@proto/query/v1/published';
import { type Content, html, joined, type Markup } from './html';
import {
  capitalised,
  examplesOf,
  isolated,
  ownText,
  type Page,
  posName,
  referenceList,
  referenceOf,
  type Site,
  wordLink,
} from './layout';

/** A longer list is folded, so that the relations after it are not pushed out of sight. */
const SHOWN_LINKS = 8;

/** The relations whose names in WN-LMF say little to the public. Any other goes by its name. */
const HEADINGS: ReadonlyMap<string, string> = new Map([
  ['hypernym', 'A kind of'],
  ['hyponym', 'Kinds'],
  ['instance_hypernym', 'An instance of'],
  ['instance_hyponym', 'Instances'],
  ['holo_part', 'Part of'],
  ['mero_part', 'Parts'],
  ['holo_member', 'Member of'],
  ['mero_member', 'Members'],
  ['holo_substance', 'Substance of'],
  ['mero_substance', 'Made of'],
  ['antonym', 'Opposite'],
  ['similar', 'Similar'],
  ['also', 'See also'],
  ['derivation', 'Related words'],
  ['pertainym', 'Pertains to'],
  ['domain_topic', 'Topic'],
  ['has_domain_topic', 'In this topic'],
  ['domain_region', 'Region'],
  ['has_domain_region', 'In this region'],
  ['exemplifies', 'Usage'],
  ['is_exemplified_by', 'Examples of this usage'],
]);

function linkItem(site: Site, { word, target, targetWord }: PublishedLink): Markup {
  const from = word && html`${isolated(word)}: `;
  return html`<li>${from}${referenceOf(site, target as SynsetReference, targetWord)}</li>`;
}

function relationSection(site: Site, relation: string, links: readonly PublishedLink[]): Markup {
  const name = relationLabel(relation).replaceAll('_', ' ');
  const listOf = (some: readonly PublishedLink[]): Markup =>
    html`<ul ${ownText(site)}>
      ${some.map((link) => linkItem(site, link))}
    </ul>`;
  const shown = links.length > SHOWN_LINKS + 2 ? SHOWN_LINKS : links.length;
  const rest = links.slice(shown);
  return html`<h2 title="${name}">${HEADINGS.get(relation) ?? capitalised(name)}</h2>
    ${listOf(links.slice(0, shown))}
    ${
      rest.length > 0 &&
      html`<details>
        <summary>${rest.length} more</summary>
        ${listOf(rest)}
      </details>`
    }`;
}

function namesOf({ name, ili, lexfile, literals }: PublishedSynset): Markup {
  const rows = Object.entries({
    Id: [name],
    ILI: [ili],
    File: [lexfile],
    'Sense keys': literals.map(({ key }) => key),
  }).map(([title, values]): Content => {
    const codes = values.filter(Boolean).map((value) => html`<code>${isolated(value)}</code>`);
    return (
      codes.length > 0 &&
      html`<dt>${title}</dt>
        <dd>${joined(codes, html`<br />`)}</dd>`
    );
  });
  return html`<dl class="small">${rows}</dl>`;
}

export function synsetPage(site: Site, answer: GetPublishedSynsetResponse): Page {
  const { links, omittedLinks, path } = answer;
  const synset = answer.synset as PublishedSynset;
  const { name, pos, gap, literals, definitions } = synset;
  const words = literals.map(({ word }) => word);
  // A sense's IRI is its synset's with the word as the fragment.
  const heading = words.map(
    (word) => html`<span id="${wordPart(word)}">${wordLink(site, word)}</span>`,
  );
  const steps = path.map(
    (above) =>
      html`<a href="${site.addresses.synset(above.name)}"
        >${isolated(above.words[0] ?? above.name)}</a
      >`,
  );
  const remarks = [synset, ...literals].flatMap((part) => part.remarks);
  const sections = [...new Set(links.map(({ relation }) => relation))].map((relation) => {
    const own = links.filter((link) => link.relation === relation);
    return relationSection(site, relation, own);
  });
  const body = html`<div ${ownText(site)}>
      ${steps.length > 0 && html`<p class="path muted">${joined(steps, ' › ')}</p>`}
      <h1>${words.length > 0 ? joined(heading) : isolated(name)}</h1>
      <p class="muted" lang="en">${posName(pos)}${gap && ', with no word in this language'}</p>
      ${definitions.map((text) => html`<p class="definition">${isolated(text)}</p>`)}
      ${examplesOf([synset, ...literals].flatMap((part) => part.examples))}
    </div>
    ${
      remarks.length > 0 &&
      html`<h2>Remarks</h2>
        <div ${ownText(site)}>${remarks.map((text) => html`<p>${isolated(text)}</p>`)}</div>`
    }
    ${sections}
    ${omittedLinks > 0 && html`<p class="muted">${omittedLinks} further links are not shown.</p>`}
    <h2>Names</h2>
    ${namesOf(synset)}`;
  return { title: words.join(', ') || name, description: definitions.at(0), body };
}

/** For an id whose synset has given way to several. */
export function successorsPage(site: Site, name: string, successors: SynsetReference[]): Page {
  const body = html`<h1>${isolated(name)} has been replaced</h1>
    <p>These synsets have taken its place.</p>
    ${referenceList(site, successors)}`;
  return { title: name, body };
}
