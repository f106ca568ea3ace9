// Reads what files, corrections and verdicts have taught of a language's forms.
import { batches } from '@libs/platform/database/bulk';
import { baseLanguage, compareText, wordKey } from '@libs/wordnet/text';
import type { Token } from '@proto/annotation/v1/model';
import type { Word } from '@proto/query/v1/sense';
import { PUBLIC } from '../model/sentence';
import { allCorpora } from '../storage/corpora';
import { countInto } from '../storage/rows';
import type { Db, Tables } from '../storage/tables';

/** The layers whose lessons count: a language's shared and gold layers, and one private one. */
export interface Teachers {
  readonly language: string;
  readonly annotator?: string;
  /** The id of a corpus that is left out. */
  readonly untaughtBy?: string;
}

export type Taught = Pick<Word, 'taughtLemmas' | 'taughtSynsetIds'>;

/** How often people gave a form a sense, and how often they marked it as not a content word. */
export interface Verdicts {
  readonly senses: number;
  readonly marks: number;
}

type Lesson = Pick<Tables['lessons'], 'form' | 'lemma' | 'synset_id' | 'total'>;

export async function teachingCorpora(
  db: Db,
  { language, untaughtBy }: Teachers,
): Promise<number[]> {
  return (await allCorpora(db))
    .filter(
      (corpus) =>
        corpus.id !== untaughtBy && baseLanguage(corpus.language) === baseLanguage(language),
    )
    .map(({ number }) => number);
}

async function lessonsOf(
  db: Db,
  { annotator = PUBLIC }: Teachers,
  corpora: readonly number[],
  forms: readonly string[],
): Promise<Lesson[]> {
  const lessons: Lesson[] = [];
  for (const batch of corpora.length > 0 ? batches(forms) : []) {
    const rows = await db
      .selectFrom('lessons')
      .select(({ fn }) => [
        'form',
        'lemma',
        'synset_id',
        'corpus_number',
        fn.sum('total').as('total'),
      ])
      .where('form', 'in', batch)
      .where('annotator', 'in', [PUBLIC, annotator])
      .groupBy(['form', 'lemma', 'synset_id', 'corpus_number'])
      .execute();
    for (const row of rows)
      if (corpora.includes(row.corpus_number)) lessons.push({ ...row, total: Number(row.total) });
  }
  return lessons;
}

/** By form, how often each item was taught. */
class Tallies<Item extends string | number> {
  private readonly byForm = new Map<string, Map<Item, number>>();

  add(form: string, item: Item, total: number): void {
    const counts = this.byForm.get(form) ?? new Map<Item, number>();
    this.byForm.set(form, counts);
    countInto(counts, [item], total);
  }

  /** What a form was taught, the most frequent first. */
  of(form: string): Item[] {
    return [...(this.byForm.get(form) ?? [])]
      .sort(([a, first], [b, second]) => second - first || compareText(String(a), String(b)))
      .map(([item]) => item);
  }
}

/** Gives, for any of these tokens that has no lemma, what its form has had elsewhere. */
export async function taughtFor(
  db: Db,
  teachers: Teachers,
  tokens: readonly Token[],
): Promise<(token: Token) => Taught> {
  const keyOf = ({ form }: Token): string => wordKey(form, teachers.language);
  const forms = [...new Set(tokens.filter(({ lemma }) => !lemma).map(keyOf))];
  const corpora = forms.length > 0 ? await teachingCorpora(db, teachers) : [];
  const [lemmas, synsets] = [new Tallies<string>(), new Tallies<number>()];
  for (const batch of corpora.length > 0 ? batches(forms) : []) {
    const rows = await db.selectFrom('lemmas').selectAll().where('form', 'in', batch).execute();
    for (const { form, lemma, corpus_number, total } of rows) {
      if (total > 0 && corpora.includes(corpus_number)) lemmas.add(form, lemma, total);
    }
  }
  for (const { form, lemma, synset_id, total } of await lessonsOf(db, teachers, corpora, forms)) {
    if (lemma) lemmas.add(form, lemma, total);
    else if (synset_id) synsets.add(form, synset_id, total);
  }
  return (token) => {
    const form = token.lemma ? '' : keyOf(token);
    return { taughtLemmas: lemmas.of(form), taughtSynsetIds: synsets.of(form) };
  };
}

/** The verdicts on these forms, and on every form that has been marked as not a content word. */
export async function verdictsOn(
  db: Db,
  teachers: Teachers,
  forms: readonly string[],
): Promise<Map<string, Verdicts>> {
  const corpora = await teachingCorpora(db, teachers);
  if (corpora.length === 0) return new Map();
  const marked = await db
    .selectFrom('lessons')
    .select('form')
    .distinct()
    .where('corpus_number', 'in', corpora)
    .where('synset_id', '=', 0)
    .execute();
  const all = [...new Set([...forms, ...marked.map(({ form }) => form)])];
  const verdicts = new Map<string, Verdicts>();
  for (const { form, synset_id, total } of await lessonsOf(db, teachers, corpora, all)) {
    const { senses = 0, marks = 0 } = verdicts.get(form) ?? {};
    verdicts.set(
      form,
      synset_id ? { senses: senses + total, marks } : { senses, marks: marks + total },
    );
  }
  return verdicts;
}
