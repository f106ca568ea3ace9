import type { Losses } from '@libs/platform/files/losses';
import { type DanglingLink, type Link, type Literal } from '@proto/lexicon/v1/model';
import { type Note, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import { XmlMarkup } from '@libs/platform/files/xml-writer';
import { iliKey } from '@libs/wordnet/cili';
import { type Extra, holdsMoreThan, type Leftover, parseExtra } from '../extra';
import type { WordnetData } from '../wordnet-data';
import { isXmlName, keptMarkup, wellNamed } from '../writing/kept-markup';
import { LOST } from '../writing/loss-kinds';
import { exportedSourceId, UniqueIds, type WordnetWriter } from '../writing/writer';
import { iliInId, relationToVisdic } from './conventions';

/** VisDic XML, a synset to a line. Fields that VisDic lacks become elements that it ignores. */
export const visdicWriter: WordnetWriter = {
  metadata: [],

  *write(wordnet, losses) {
    const xml = new VisdicMarkup(wordnet, losses);
    const extra = parseExtra(wordnet.extra);
    const { attributes, children } = xml.kept(extra, ['wrappers']);
    const [root = 'WN', ...inner] = extra.wrappers?.filter(isXmlName) ?? [];
    const { language, label, licence } = wordnet;
    yield '<?xml version="1.0" encoding="UTF-8"?>\n';
    yield `<${root}${xml.attributes({ ...attributes, language, label, licence: licence || undefined })}>\n`;
    for (const child of children ?? []) yield `${keptMarkup(xml, [child])}\n`;
    for (const name of inner) yield `<${name}>\n`;
    for (const synset of wordnet.synsets) yield `${xml.synset(synset)}\n`;
    for (const name of [root, ...inner].reverse()) yield `</${name}>\n`;
    const described = wordnet.relations.filter(
      ({ name, inverse, acyclic }) => xml.used.has(name) && (inverse || acyclic),
    );
    losses.add('Defined relations, of which only the name is written', described.length);
    losses.add(LOST.characters, xml.replaced);
  },
};

/** Other tools join wordnets by `ID`, so it is the ILI wherever that has a spelling there. */
function idOf(synset: Synset): string {
  const { sourceId, ili } = synset;
  const [implied, key] = [iliKey(iliInId(sourceId)), iliKey(ili)];
  const translated = implied !== '' && !implied.startsWith('eng-30') && /^i\d+$/.test(ili);
  if (implied !== '' && (implied === key || translated)) return sourceId;
  const usable = implied === '' && sourceId === sourceId.trim() ? sourceId : '';
  return iliInId(ili) || iliInId(key) || exportedSourceId({ id: synset.id, sourceId: usable });
}

class VisdicMarkup extends XmlMarkup {
  /** The relations of the links written so far. */
  readonly used = new Set<string>();
  private readonly parts = new Map<number, { id: string; synset: Synset; word?: string }>();
  private readonly noteIds = new Set<number>();

  constructor(
    { synsets }: WordnetData,
    private readonly losses: Losses,
  ) {
    super();
    const ids = new UniqueIds();
    const spellings = new Map<string, string>();
    for (const synset of synsets) {
      // A repeated ILI must not differ from the first by its spelling alone.
      const wanted = idOf(synset);
      const key = iliKey(iliInId(wanted)) || wanted;
      if (!spellings.has(key)) spellings.set(key, wanted);
      const id = ids.take(spellings.get(key) ?? wanted);
      this.parts.set(synset.id, { id, synset });
      for (const { id: literal, word } of synset.literals)
        this.parts.set(literal, { id, synset, word });
      for (const { notes } of [synset, ...synset.literals]) {
        for (const note of notes) this.noteIds.add(note.id);
      }
    }
  }

  /** What a VisDic file said of the object. What other formats said is counted as lost. */
  kept(extra: Extra, written: (keyof Extra)[] = []): Leftover {
    if (holdsMoreThan(extra, ['visdic', ...written])) this.losses.add(LOST.metadata);
    return extra.visdic ? wellNamed(extra.visdic) : {};
  }

  synset(synset: Synset): string {
    const id = this.parts.get(synset.id)?.id ?? '';
    const { attributes = {}, children = [] } = this.kept(parseExtra(synset.extra));
    const synonym = children.find(({ name }) => name === 'SYNONYM');
    const others = children.filter(
      (child) => child !== synonym && !(synset.gap && child.name === 'NL'),
    );
    const literals = synset.literals.map((literal) => this.literal(literal)).join('');
    const content = [
      this.field('ID', id),
      this.field('POS', synset.pos) || '<POS/>',
      this.element(
        'SYNONYM',
        synonym?.attributes ?? {},
        literals + keptMarkup(this, synonym?.children),
      ),
      ...[...synset.links, ...synset.danglingLinks].map((link) => this.link(link)),
      ...synset.definitions.map((definition) => this.note('DEF', definition)),
      ...synset.notes.map((note) =>
        this.note(note.kind === NoteKind.USAGE ? 'USAGE' : 'SNOTE', note),
      ),
      this.field('BCS', synset.bcs),
      this.field('NL', synset.gap ? 'true' : ''),
      synset.ili === iliInId(id) ? '' : this.field('ILI', synset.ili) || '<ILI/>',
      this.field('SOURCE_ID', synset.sourceId === id ? '' : synset.sourceId),
      this.field('LEXFILE', synset.lexfile),
      this.field('SATELLITE', synset.satellite ? 'true' : ''),
      keptMarkup(this, others),
    ];
    return this.element('SYNSET', attributes, content.join(''));
  }

  private literal(literal: Literal): string {
    const { attributes = {}, children } = this.kept(parseExtra(literal.extra));
    this.losses.add('Other forms of words, left out', literal.forms.length);
    const content = [
      this.text(literal.word),
      this.field('SENSE', literal.sense),
      ...literal.notes.map((note) => this.note('LNOTE', note)),
      this.field('LEMMA', literal.lemma),
      this.field('KEY', literal.key),
      this.field('COUNT', literal.count > 0 ? String(literal.count) : ''),
      this.field('ADJPOSITION', literal.adjposition),
      this.field('SOURCE_ID', literal.sourceId),
      keptMarkup(this, children),
    ];
    return this.element('LITERAL', attributes, content.join(''));
  }

  private link({ source, relation, target, extra }: Link | DanglingLink): string {
    const from = this.parts.get(source);
    const to =
      typeof target === 'string' ? { ...from, id: target, word: '' } : this.parts.get(target);
    if (!from || !to) {
      const atNote = this.noteIds.has(source) || this.noteIds.has(Number(target));
      this.losses.add(atNote ? 'Links of notes, left out' : LOST.foreignLinks);
      return '';
    }
    if (from.word || to.word) {
      this.losses.add('Links of single literals, which other programs read as links of synsets');
    }
    this.used.add(relation);
    const { attributes = {}, children } = this.kept(parseExtra(extra));
    const content = [
      this.text(to.id),
      this.field(
        'TYPE',
        relationToVisdic(relation, from.synset.pos === 'v' && to.synset?.pos === 'v'),
      ),
      this.field('FROM', from.word ?? ''),
      this.field('TO', to.word ?? ''),
      keptMarkup(this, children),
    ];
    return this.element('ILR', attributes, content.join(''));
  }

  private note(name: string, { text, extra }: Pick<Note, 'text' | 'extra'>): string {
    const { attributes, children } = this.kept(parseExtra(extra));
    const space = text === '' || text !== text.trim() ? 'preserve' : undefined;
    const content = this.text(text) + keptMarkup(this, children);
    return this.element(name, { ...attributes, 'xml:space': space }, content);
  }

  /** Nothing for an empty value. */
  private field(name: string, text: string): string {
    return text && this.note(name, { text, extra: '' });
  }
}
