import type { Losses } from '@libs/platform/files/losses';
import { type Literal, type Note, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import { HydraError } from '@libs/platform/errors';
import { iliKey } from '@libs/wordnet/cili';
import { canonicalPos } from '@libs/wordnet/pos';
import { canonicalLanguage, compareText } from '@libs/wordnet/text';
import { holdsMoreThan, parseExtra } from '../extra';
import { SensePositions } from '../reading/builder';
import { LOST } from '../writing/loss-kinds';
import type { WordnetWriter } from '../writing/writer';
import { cellOf } from './cells';
import { GAP, isOffsetId, PRONUNCIATION_COLUMNS, PSEUDOGAP } from './rows';
import { orderLiterals } from './sense-order';

/** The Open Multilingual Wordnet's tab format: words and glosses on the synsets of WordNet 3.0. */
export const tabWriter: WordnetWriter = {
  metadata: ['url'],

  *write(wordnet, losses) {
    const ids = identify(wordnet.synsets, losses);
    if (ids.size === 0) {
      const message = `No synset of ${wordnet.id} has an ILI of WordNet 3.0, which OMW tab needs.`;
      throw new HydraError('failed_precondition', message);
    }
    const extra = parseExtra(wordnet.extra);
    const { languageCode = '', lmf } = extra;
    const { url = '', ...unwritten } = lmf?.attributes ?? {};
    const same = canonicalLanguage(languageCode) === wordnet.language;
    const rows = new Rows(same ? languageCode.trim() : wordnet.language, ids, losses);
    if (
      holdsMoreThan(extra, ['lmf', 'languageCode']) ||
      lmf?.children ||
      Object.keys(unwritten).length
    ) {
      losses.add(LOST.metadata);
    }
    yield rows.cells([`# ${wordnet.label}`.trimEnd(), rows.language, url, wordnet.licence]);

    for (const synset of ids.keys()) if (synset.literals.length === 0) yield* rows.ofSynset(synset);
    for (const { synset, literal } of orderLiterals([...ids.keys()])) {
      yield* rows.ofLiteral(synset, literal);
      if (literal === synset.literals.at(-1)) yield* rows.ofSynset(synset);
    }
  },
};

/** The first column of each synset that can be written, in its order. */
function identify(synsets: readonly Synset[], losses: Losses): Map<Synset, string> {
  const byOffset = new Map<string, [Synset, string]>();
  for (const synset of synsets) {
    const { sourceId, ili, satellite, literals, definitions, notes, gap } = synset;
    const own = ili === '' && isOffsetId(sourceId) && !/[nvasrb]$/.test(sourceId) ? sourceId : '';
    const key = /^eng-30-(\d{8}-.)$/.exec(iliKey(ili))?.[1] ?? own;
    const examples = notes.filter(({ kind }) => kind === NoteKind.USAGE);
    if (key === '') losses.add('Synsets with no ILI of WordNet 3.0, left out');
    else if (byOffset.has(key)) losses.add('Synsets with the ILI of an earlier one, left out');
    else if (literals.length + definitions.length + examples.length === 0 && !gap) {
      losses.add('Synsets with no word, definition or example, left out');
    } else {
      const id = key.replace('-b', '-r').replace('-a', satellite ? '-s' : '-a');
      byOffset.set(key, [synset, id]);
    }
    losses.add('Links, left out', synset.links.length + synset.danglingLinks.length);
  }
  return new Map([...byOffset.values()].sort(([, a], [, b]) => compareText(a, b)));
}

class Rows {
  private readonly positions = new SensePositions();

  constructor(
    readonly language: string,
    private readonly ids: ReadonlyMap<Synset, string>,
    private readonly losses: Losses,
  ) {}

  cells(values: readonly string[]): string {
    const cells = values.map((value) => value.replace(/[\t\n\r\0]/g, ' ').trim());
    const changed = cells.filter((cell, at) => cell !== values[at]).length;
    this.losses.add('Texts whose tabs, line ends or outer spaces are not kept', changed);
    return `${cells.map(cellOf).join('\t')}\n`;
  }

  *ofLiteral(synset: Synset, literal: Literal): Generator<string> {
    const { word, forms, count } = literal;
    const extra = parseExtra(literal.extra);
    const kept = extra.lemma?.children ?? [];
    const pronunciations = kept.filter(({ name }) => name === 'Pronunciation');
    this.lose({
      'Words that read as the mark of a gap': word === GAP || word === PSEUDOGAP,
      'Sense numbers that will read differently':
        this.positions.next(word, synset.pos) !== literal.sense,
      'Sense keys, left out': literal.key,
      'Lemmas, left out': literal.lemma,
      'Adjective positions, left out': literal.adjposition,
      'Source ids, left out': literal.sourceId,
      [LOST.metadata]:
        holdsMoreThan(extra, ['lemma']) ||
        extra.lemma?.attributes ||
        pronunciations.length < kept.length ||
        pronunciations.some(({ attributes }) => attributes?.phonemic) ||
        forms.some((form) => form.extra),
    });
    this.losses.add('Notes other than usage examples, left out', literal.notes.length);
    yield this.row(synset, 'lemma', [word]);
    for (const { kind, text } of forms) yield this.row(synset, `lemma:${kind}`, [text]);
    if (count > 0) yield this.row(synset, 'count', [word, String(count)]);
    for (const { text = '', attributes = {} } of pronunciations) {
      const more = PRONUNCIATION_COLUMNS.map((name) => attributes[name] ?? '');
      yield this.row(synset, 'pron', [word, text, ...more]);
    }
  }

  *ofSynset(synset: Synset): Generator<string> {
    const id = this.ids.get(synset) ?? '';
    const extra = parseExtra(synset.extra);
    const examples = synset.notes.filter(({ kind }) => kind === NoteKind.USAGE);
    this.lose({
      'Base concept sets, left out': synset.bcs,
      'Lexicographer files, left out': synset.lexfile,
      'Source ids, left out': synset.sourceId && synset.sourceId !== id,
      'Parts of speech that differ from their ILI’s, left out': canonicalPos(id[9]) !== synset.pos,
      [LOST.metadata]: holdsMoreThan(extra, ['rows', 'pseudogap']),
    });
    this.losses.add(
      'Notes other than usage examples, left out',
      synset.notes.length - examples.length,
    );
    if (synset.gap) yield this.row(synset, 'lemma', [extra.pseudogap ? PSEUDOGAP : GAP]);
    yield* this.ofTexts(synset, 'def', synset.definitions);
    yield* this.ofTexts(synset, 'exe', examples);
    for (const [type = '', ...values] of extra.rows ?? []) {
      yield type.includes(':') ? this.cells([id, type, ...values]) : this.row(synset, type, values);
    }
  }

  private *ofTexts(
    synset: Synset,
    type: string,
    texts: readonly Pick<Note, 'text' | 'extra'>[],
  ): Generator<string> {
    for (const [index, { text, extra: json }] of texts.entries()) {
      const extra = parseExtra(json);
      const { language = this.language, ...others } = extra.lmf?.attributes ?? {};
      this.lose({
        [LOST.metadata]: holdsMoreThan(extra, ['lmf']) || Object.keys(others).length > 0,
        'Blank definitions and examples, left out': text.trim() === '',
      });
      if (text.trim() !== '') yield this.row(synset, type, [String(index), text], language);
    }
  }

  private row(synset: Synset, type: string, values: string[], language = this.language): string {
    return this.cells([this.ids.get(synset) ?? '', `${language}:${type}`, ...values]);
  }

  private lose(conditions: Readonly<Record<string, unknown>>): void {
    for (const what in conditions) if (conditions[what]) this.losses.add(what);
  }
}
