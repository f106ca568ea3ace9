import type { Losses } from '@libs/platform/files/losses';
import { ciliOf } from '@libs/wordnet/cili';
import { METADATA_FIELDS } from '@libs/wordnet/metadata';
import { isOwnInverse, RelationTable } from '@libs/wordnet/relations';
import { type Link, type Note, NoteKind } from '@proto/lexicon/v1/model';
import type { NamedNode } from 'n3';
import { type Extra, type Leftover, parseExtra } from '../extra';
import { idPart, LEXICON_DEFAULTS, posToLmf } from '../lmf/conventions';
import { SENSE_RELATIONS, SYNSET_RELATIONS } from '../lmf/dtd';
import { formElement } from '../lmf/entry-element';
import {
  type LaidOutEntry,
  type LaidOutPart,
  type LaidOutSense,
  type Layout,
  layOutLexicon,
} from '../lmf/writing/layout';
import type { WordnetData } from '../wordnet-data';
import { frameTexts } from '../writing/frames';
import { LOST } from '../writing/loss-kinds';
import { noteIds } from '../writing/note-ids';
import type { WordnetWriter } from '../writing/writer';
import { type Iris, irisOf } from './iris';
import { Leftovers } from './leftovers';
import {
  address,
  type Name,
  type Property,
  Statements,
  term,
  text,
  typed,
  type Value,
} from './statements';

/** By WN-LMF's codes. */
const PARTS_OF_SPEECH: Readonly<Record<string, string>> = {
  ...{ n: 'noun', v: 'verb', a: 'adjective', r: 'adverb', s: 'adjective_satellite' },
  ...{ t: 'named_entity', c: 'conjunction', p: 'adposition', x: 'other_pos', u: 'unknown_pos' },
};

/** OntoLex in Turtle, as the Global WordNet Association describes it. */
export const turtleWriter: WordnetWriter = {
  metadata: METADATA_FIELDS,
  write: (wordnet, losses) => new Lexicon(wordnet, losses).pieces(),
};

const isInVocabulary = (relation: string): boolean =>
  relation !== 'other' && (SYNSET_RELATIONS.has(relation) || SENSE_RELATIONS.has(relation));

class Lexicon {
  private readonly extra: Extra;
  private readonly layout: Layout;
  private readonly iris: Iris;
  private readonly out: Statements;
  private readonly leftovers: Leftovers;
  private readonly relations: RelationTable;
  private readonly frames = new Map<string, NamedNode>();
  private notes?: ReadonlySet<number>;

  constructor(
    private readonly wordnet: WordnetData,
    private readonly losses: Losses,
  ) {
    this.extra = parseExtra(wordnet.extra);
    this.layout = layOutLexicon(wordnet, this.extra);
    this.iris = irisOf(wordnet, this.layout);
    const url = wordnet.server === undefined ? this.extra.lmf?.attributes?.url : undefined;
    this.out = new Statements(address(url));
    this.leftovers = new Leftovers(this.out, wordnet.language, losses);
    this.relations = new RelationTable(wordnet.relations);
  }

  *pieces(): Generator<string> {
    const { out, layout } = this;
    this.head();
    for (const entry of layout.entries) {
      this.entry(entry);
      for (const sense of entry.senses) this.sense(sense);
      out.about(this.iris.lexicon, [['lime:entry', this.iris.entry(entry)]]);
      yield out.take();
    }
    for (const part of layout.parts.values()) {
      if (part.literal) continue;
      this.synset(part);
      for (const link of part.synset.links) this.link(link);
      yield out.take();
    }
    yield out.end();
  }

  private head(): void {
    const { out, layout, extra } = this;
    const { label, language, licence } = this.wordnet;
    const attributes = { ...LEXICON_DEFAULTS, ...extra.lmf?.attributes };
    out.about(this.iris.lexicon, [
      ['rdf:type', term('lime:Lexicon')],
      ['rdfs:label', text(label, language)],
      ['dc:language', text(language)],
      ['cc:license', address(licence)],
      ['dc:rights', address(licence) ?? text(licence)],
      ...this.leftovers.of({ ...extra, lmf: { ...extra.lmf, attributes } }, ['languageCode']),
    ]);
    for (const [id, frame] of frameTexts(extra)) {
      const node = this.iris.shared(layout.ids.take(idPart(id)));
      this.frames.set(id, node);
      out.about(node, [
        ['rdf:type', term('synsem:SyntacticFrame')],
        ['rdfs:label', text(frame, language)],
      ]);
    }
  }

  private entry(entry: LaidOutEntry): void {
    const { pos, senses } = entry;
    const { literal, extra } = entry.model;
    const form = (written: string, leftover?: Leftover): Value =>
      this.out.blank([
        ['ontolex:writtenRep', text(written, this.wordnet.language)],
        ...this.leftovers.properties(leftover),
      ]);
    const frames = new Set(senses.flatMap((sense) => sense.extra.frames ?? []));
    this.out.about(this.iris.entry(entry), [
      ['rdf:type', term('ontolex:LexicalEntry')],
      ['ontolex:canonicalForm', form(literal.word, extra.lemma)],
      ...literal.forms.map((other): Property => {
        const element = formElement({ ...other, lmf: parseExtra(other.extra).lmf });
        return ['ontolex:otherForm', form(other.text, element)];
      }),
      ['wn:partOfSpeech', term(`wn:${PARTS_OF_SPEECH[pos]}`)],
      ...senses.map((sense): Property => ['ontolex:sense', this.iris.part(sense)]),
      ...[...frames].map((frame): Property => ['synsem:synBehavior', this.frames.get(frame)]),
      ...this.leftovers.properties(extra.entry),
    ]);
  }

  private sense(part: LaidOutSense): void {
    const { literal, extra } = part;
    const [node, concept] = [this.iris.part(part), this.iris.part(part.parent)];
    const { key, sense, count, lemma, adjposition } = literal;
    const numbered = /^[1-9]\d*$/.test(sense);
    const frames = (extra.frames ?? []).map((frame) => this.frames.get(frame));
    this.losses.addEach({
      'Sense numbers that are not whole numbers from 1, left out': sense && !numbered,
      'Lemmas, left out': lemma,
      'Adjective positions, left out': adjposition,
      'Verb frames that the wordnet does not define, left out': frames.includes(undefined),
    });
    this.out.about(node, [
      ['rdf:type', term('ontolex:LexicalSense')],
      // The association's Turtle has the first, and its JSON-LD the second.
      ['ontolex:reference', concept],
      ['ontolex:isLexicalizedSenseOf', concept],
      ['dc:identifier', text(key)],
      ['wn:n', numbered ? typed(sense, 'integer') : undefined],
      [
        'wn:count',
        count > 0 ? this.out.blank([['rdf:value', typed(count, 'integer')]]) : undefined,
      ],
      ...literal.notes.map((note) => this.note(note)),
      ...this.leftovers.of(extra, ['entry', 'lemma', 'frames', 'lexId']),
    ]);
    // The vocabulary has this property lead from the frame to the sense.
    for (const frame of frames) if (frame) this.out.about(frame, [['wn:senseSubcat', node]]);
  }

  private synset(part: LaidOutPart): void {
    const { out, layout, leftovers, iris } = this;
    const { synset } = part;
    const extra = parseExtra(synset.extra);
    const pos = synset.satellite && synset.pos === 'a' ? 's' : posToLmf(synset.pos);
    const ili = ciliOf(synset.ili);
    const members = synset.literals.map(({ id }) => iris.part(layout.parts.get(id) as LaidOutPart));
    this.losses.addEach({
      'ILIs that have no CILI number, left out': synset.ili && !ili,
      'Base concept sets, left out': synset.bcs,
      'Parts of speech that the vocabulary lacks, written as other_pos':
        pos === 'x' && synset.pos !== 'x',
    });
    this.losses.add(LOST.danglingLinks, synset.danglingLinks.length);
    out.about(iris.part(part), [
      ['rdf:type', term('ontolex:LexicalConcept')],
      ['skos:inScheme', this.iris.lexicon],
      ['wn:partOfSpeech', term(`wn:${PARTS_OF_SPEECH[pos]}`)],
      ['wn:ili', ili ? term(`ili:${ili}`) : undefined],
      ['wn:lexfile', text(synset.lexfile)],
      ['wn:lexicalized', synset.gap ? typed('false', 'boolean') : undefined],
      ['wn:memberList', members.length > 0 ? out.list(members) : undefined],
      ...synset.definitions.map((each): Property => ['wn:definition', leftovers.textNode(each)]),
      ...synset.notes.map((note) => this.note(note)),
      ...(extra.wikidata ?? []).map((item): Property => [
        'skos:exactMatch',
        term(`wd:${idPart(item)}`),
      ]),
      ...leftovers.of(extra, ['wikidata', 'gloss']),
    ]);
  }

  private note(note: Note): Property {
    if (note.kind === NoteKind.USAGE || parseExtra(note.extra).example) {
      return ['wn:example', this.leftovers.textNode(note)];
    }
    if (note.extra) this.losses.add(LOST.metadata);
    return ['wn:note', text(note.text)];
  }

  /** A node in the stored direction, as the association has it, and a plain triple each way. */
  private link(link: Link): void {
    const [from, to] = [link.source, link.target].map((end) => this.layout.parts.get(end));
    if (!from || !to) {
      const known = to !== undefined || this.isNote(link.target);
      return this.losses.add(known ? LOST.noteLinks : LOST.foreignLinks);
    }
    const [source, target] = [this.iris.part(from), this.iris.part(to)];
    const named = isInVocabulary(link.relation);
    const { stated = [], ...rest } = parseExtra(link.extra);
    const category: Name = named ? `wn:${link.relation}` : 'wn:other';
    this.out.aboutBlank([
      ['vartrans:source', source],
      ['vartrans:category', term(category)],
      ['vartrans:target', target],
      ['dc:type', named || link.relation === 'other' ? undefined : text(link.relation)],
      ...stated.flatMap((attributes) => this.leftovers.properties({ attributes })),
      ...this.leftovers.of(rest),
    ]);
    if (!named) return;
    this.out.about(source, [[category, target]]);
    const relation = this.relations.find(link.relation)?.relation;
    if (relation && !isOwnInverse(relation) && isInVocabulary(relation.inverse)) {
      this.out.about(target, [[`wn:${relation.inverse}`, source]]);
    }
  }

  private isNote(id: number): boolean {
    this.notes ??= noteIds(this.wordnet.synsets);
    return this.notes.has(id);
  }
}
