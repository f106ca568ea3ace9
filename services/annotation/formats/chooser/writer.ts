import type { Losses } from '@libs/platform/files/losses';
import { XmlMarkup } from '@libs/platform/files/xml-writer';
import type { FileDocument, FileUnit } from '../corpus-file';
import { keptAttributes } from '../extras';
import { CHOOSER } from '../tags';
import { type CorpusWriter, unitsByToken } from '../writing/writer';
import { WORD_ATTRIBUTES } from './reader';

function senseList({ judgement }: FileUnit, losses: Losses): string {
  const names = judgement?.senses.map((name, at) => judgement.details?.at(at)?.ili || name) ?? [];
  const kept = names.filter((name) => !name.includes(';'));
  losses.add('senses with a semicolon in their name', names.length - kept.length);
  return kept.join(';');
}

function documentMarkup({ name, sentences }: FileDocument, xml: XmlMarkup, losses: Losses): string {
  const lines: string[] = [];
  const groups = new Map<FileUnit, number>();
  let previous: string | undefined;
  sentences.forEach((sentence, index) => {
    const owners = unitsByToken(sentence, losses);
    // Only a change of `sen` ends a sentence.
    const wanted = sentence.sourceId?.trim() || String(index + 1);
    const sen = (previous = wanted === previous ? `${wanted}+` : wanted);
    sentence.tokens.forEach((token, at) => {
      const unit = owners[at];
      if (unit?.tokens[0] === at && unit.tokens.length > 1) groups.set(unit, groups.size + 1);
      const { pos, ...rest } = keptAttributes('chooser', token, WORD_ATTRIBUTES);
      const attributes = {
        document: lines.length === 0 ? name : undefined,
        w: token.form,
        l: token.lemma,
        sen,
        pos: CHOOSER.tagOf(token, pos),
        mwe:
          unit && groups.has(unit)
            ? `${groups.get(unit)}:${unit.tokens.indexOf(at) + 1}`
            : undefined,
        s: unit?.tokens[0] === at ? senseList(unit, losses) : undefined,
        ...rest,
      };
      lines.push(`${xml.element('word', attributes)}\n`);
    });
  });
  return lines.join('');
}

export const chooserWriter: CorpusWriter = {
  holds: [],
  async *write({ documents }, losses) {
    const xml = new XmlMarkup();
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<text units="listed">\n';
    for await (const document of documents) yield documentMarkup(document, xml, losses);
    yield '</text>\n';
    losses.add('control characters', xml.replaced);
  },
};
