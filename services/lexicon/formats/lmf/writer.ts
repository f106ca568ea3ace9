import { HydraError } from '@libs/platform/errors';
import { METADATA_FIELDS } from '@libs/wordnet/metadata';
import { parseExtra } from '../extra';
import { keptMarkup } from '../writing/kept-markup';
import { LOST } from '../writing/loss-kinds';
import type { WordnetWriter } from '../writing/writer';
import type { Annex } from './annex';
import { LEXICON_DEFAULTS } from './conventions';
import { entryMarkup } from './writing/entries';
import { layOutLinks } from './writing/links';
import { LmfMarkup } from './writing/markup';
import { layOutLexicon } from './writing/layout';
import { synsetMarkup } from './writing/synsets';

/** Some readers expect these three lines to the letter. */
const PROLOGUE = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.4.dtd">
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
`;

/** WN-LMF 1.4, valid against its DTD. */
export const lmfWriter: WordnetWriter = {
  metadata: METADATA_FIELDS,

  *write(wordnet, losses) {
    const extra = parseExtra(wordnet.extra);
    const layout = layOutLexicon(wordnet, extra);
    const xml = new LmfMarkup(layout);
    const own = xml.fit('Lexicon', extra.lmf, ['id']);
    const kept = (name: string): string[] =>
      own.children
        .filter((child) => child.name === name)
        .map((child) => `    ${keptMarkup(xml, [child])}\n`);
    const senseless = kept('LexicalEntry');
    if (layout.entries.length + senseless.length === 0) {
      const message = `${wordnet.id} has no word, and WN-LMF needs at least one.`;
      throw new HydraError('failed_precondition', message);
    }

    const used = layOutLinks(wordnet, xml, losses);
    const relations = wordnet.relations.filter(
      ({ name, inverse }) => used.has(name) || used.has(inverse),
    );
    const annex: Annex = {
      madeIds: layout.madeIds || undefined,
      relations: relations.length > 0 ? relations : undefined,
    };
    const { label, language, licence: license } = wordnet;
    const id = layout.lexiconId;
    const attributes = { id, label, language, ...LEXICON_DEFAULTS, license, ...own.attributes };
    const lmf = own.whole && (extra.lmf?.attributes?.id ?? id) === id;
    yield `${PROLOGUE}  <Lexicon${xml.attributes(xml.annexed(attributes, annex, extra, { lmf }))}>\n`;

    const behaviours = own.children.filter(({ name }) => name === 'SyntacticBehaviour');
    const frames = new Set(behaviours.flatMap((frame) => frame.attributes?.id ?? []));
    yield* kept('Requires');
    for (const entry of layout.entries) yield `    ${entryMarkup(xml, entry, frames)}\n`;
    yield* senseless;
    for (const part of layout.parts.values()) {
      if (!part.literal) yield `    ${synsetMarkup(xml, part)}\n`;
    }
    yield* kept('SyntacticBehaviour');
    yield '  </Lexicon>\n</LexicalResource>\n';
    losses.add(LOST.characters, xml.replaced);
  },
};
