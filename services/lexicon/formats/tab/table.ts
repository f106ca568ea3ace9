import { type Literal, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import { ciliOf } from '@libs/wordnet/cili';
import { canonicalPos } from '@libs/wordnet/pos';
import { type Extra, extraText, type KeptElement } from '../extra';
import { parseCount, SensePositions, WordnetBuilder } from '../reading/builder';
import type { ReadContext } from '../reading/context';
import { FLAWS } from '../reading/flaw-kinds';
import { offsetKey } from '../reading/ili-map';
import type { ReadWordnet, WordnetHead } from '../wordnet-data';
import { GAP, PRONUNCIATION_COLUMNS, PSEUDOGAP, type Row } from './rows';

/** The column before a text, which a spreadsheet may have given decimals. */
const INDEX = /^(\d*)(?:[.,]0+)?$/;

interface SynsetDraft {
  readonly synset: Synset;
  readonly extra: Extra;
  /** The literal of the last `lemma` row so far. */
  latest?: Literal;
}

/** Makes one wordnet of its rows. `isOwn` tells whether a row's prefix is the wordnet's language. */
export class TabWordnet {
  private readonly builder: WordnetBuilder;
  private readonly concepts = new Map<string, SynsetDraft>();
  private readonly positions = new SensePositions();
  private readonly pronunciations = new Map<Literal, KeptElement[]>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly context: ReadContext,
    private readonly isOwn: (language: string) => boolean,
  ) {
    this.builder = new WordnetBuilder(context);
  }

  read(rows: readonly Row[], head: WordnetHead): ReadWordnet {
    const later: [Row, SynsetDraft, Literal | undefined][] = [];
    for (const row of rows) {
      const concept = this.conceptOf(row);
      if (row.type === 'lemma') this.addLemma(row, concept);
      else later.push([row, concept, concept.latest]);
    }
    later.sort(([a], [b]) => indexOf(a) - indexOf(b));
    for (const [row, concept, latest] of later) {
      const isForm = row.type.startsWith('lemma:');
      const literal = isForm ? (latest ?? concept.synset.literals.at(0)) : undefined;
      if (this.repeats(row, literal ?? concept.synset)) continue;
      if (isForm) this.addForm(row, literal);
      else if (row.type === 'def' || row.type === 'exe') this.addText(row, concept.synset);
      else if (row.type === 'count' || row.type === 'pron') this.addDetail(row, concept.synset);
      else {
        this.context.flaws.add(FLAWS.unknownRow, row, row.type);
        const type = this.isOwn(row.language) ? row.type : `${row.language}:${row.type}`;
        (concept.extra.rows ??= []).push([type, ...row.values]);
      }
    }
    for (const { synset, extra } of this.concepts.values()) synset.extra = extraText(extra);
    for (const [literal, children] of this.pronunciations) {
      literal.extra = extraText({ lemma: { children } });
    }
    return this.builder.finish(head);
  }

  private conceptOf(row: Row): SynsetDraft {
    const { iliMap, flaws } = this.context;
    const pos = row.id[9];
    const key = offsetKey(row.id.slice(0, 8), pos);
    let concept = this.concepts.get(key);
    if (!concept) {
      const synset = this.builder.addSynset(row.id, row);
      synset.pos = canonicalPos(pos);
      synset.satellite = pos === 's';
      if (iliMap) synset.ili = iliMap.get(key) ?? '';
      else if ('nvab'.includes(synset.pos)) synset.ili = `eng-30-${key}`;
      if (iliMap ? !synset.ili : !ciliOf(synset.ili)) {
        flaws.add(iliMap ? FLAWS.unmapped : FLAWS.unknownOffset, row, row.id);
      }
      this.concepts.set(key, (concept = { synset, extra: {} }));
    }
    return concept;
  }

  private repeats(row: Row, owner: Synset | Literal): boolean {
    const content = [row.language, row.type, ...row.values].join('\t').normalize();
    const repeated = this.seen.has(`${owner.id} ${content}`);
    if (repeated) this.context.flaws.add(FLAWS.repeatedRow, row, `${row.id} ${content}`);
    this.seen.add(`${owner.id} ${content}`);
    return repeated;
  }

  private reportSurplus(row: Row, cells: readonly string[]): void {
    if (cells.some(Boolean)) this.context.flaws.add(FLAWS.surplusCell, row, cells.join(' '));
  }

  private addLemma(row: Row, concept: SynsetDraft): void {
    const { builder } = this;
    const { synset, extra } = concept;
    const [written = '', ...surplus] = row.values.filter(Boolean);
    this.reportSurplus(row, surplus);
    const word = builder.word(written, row);
    if (word === GAP || word === PSEUDOGAP) {
      synset.gap = true;
      if (word === PSEUDOGAP) extra.pseudogap = true;
      return;
    }
    const literal = builder.addLiteral(synset, builder.newLiteral(word), row);
    if (literal) literal.sense ||= this.positions.next(word, synset.pos);
    concept.latest = literal;
  }

  private addForm(row: Row, literal: Literal | undefined): void {
    const text = this.builder.word(row.values[0], row);
    this.reportSurplus(row, row.values.slice(1));
    const kind = this.builder.text(row.type.slice('lemma:'.length), row);
    if (literal && text !== '') literal.forms.push({ text, kind, extra: '' });
    else this.context.flaws.add(literal ? FLAWS.faultyRow : FLAWS.strayRow, row, row.id);
  }

  private addText(row: Row, synset: Synset): void {
    const cells = row.values.slice(INDEX.test(row.values[0]) ? 1 : 0).filter(Boolean);
    const text = cells.join(' ');
    if (cells.length > 1) this.context.flaws.add(FLAWS.joinedCells, row, cells.join(' | '));
    const attributes = this.isOwn(row.language) ? undefined : { language: row.language };
    const extra = extraText({ lmf: attributes && { attributes } });
    const blank = row.type === 'def' ? FLAWS.blankDefinition : FLAWS.blankExample;
    if (text === '') this.context.flaws.add(blank, row, row.id);
    else if (row.type === 'def') this.builder.addDefinition(synset, text, row, extra);
    else this.builder.addNote(synset, NoteKind.USAGE, text, row, extra);
  }

  private addDetail(row: Row, synset: Synset): void {
    const [word, value = '', ...more] = row.values;
    const literal = this.builder.findLiteral(synset, this.builder.word(word, row));
    if (!literal) return this.context.flaws.add(FLAWS.strayRow, row, `${word} in ${row.id}`);
    this.reportSurplus(row, more.slice(row.type === 'count' ? 0 : PRONUNCIATION_COLUMNS.length));
    if (row.type === 'count') {
      const sum = parseCount(String(literal.count + (parseCount(value) ?? NaN)));
      if (sum === undefined) this.context.flaws.add(FLAWS.faultyRow, row, `a count of ${value}`);
      else literal.count = sum;
      return;
    }
    const given = PRONUNCIATION_COLUMNS.flatMap((name, at) =>
      more[at] ? [[name, more[at]] as const] : [],
    );
    const attributes = given.length > 0 ? Object.fromEntries(given) : undefined;
    const element = { name: 'Pronunciation', text: value || undefined, attributes };
    this.pronunciations.set(literal, [...(this.pronunciations.get(literal) ?? []), element]);
  }
}

/** The place that a definition or an example claims among its synset's. */
function indexOf({ type, values }: Row): number {
  return type === 'def' || type === 'exe' ? Number(INDEX.exec(values[0])?.[1] ?? 0) : 0;
}
