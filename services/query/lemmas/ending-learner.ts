import { withoutMarks } from '@libs/wordnet/text';
import { definitionsOf, noteTextOf } from '../graph/records/fields';
import { Kind, type RecordLog } from '../graph/records/record-log';
import { Pacer } from '../pacer';
import type { Vocabulary } from '../words/vocabulary';
import { Endings, type Sample } from './endings';
import { ExampleForms } from './example-forms';
import { type FormSource, FormTable } from './form-table';
import { StemTable } from './stem-table';

/** Endings, with the forms that they were learnt from. */
export interface Learnt {
  readonly endings: Endings;
  readonly forms: ReadonlySet<string>;
}

/** More forms than this, from any one place, teach nothing new. */
const MOST_FORMS = 40_000;
/** Endings are learnt anew once the wordnet has grown or changed by this share. */
const STALE_SHARE = 0.05;
const WORD = /[\p{L}\p{M}]{3,40}/gu;

export function* samplesOf(
  forms: Iterable<string>,
  sources: readonly FormSource[],
): Generator<Sample> {
  for (const form of forms) {
    const analyses = sources.flatMap((source) => source.analysesOf(form));
    // A dictionary lists an irregular or derived form as a stem, which says nothing of its lemma.
    const lemmas = analyses.map(({ lemma }) => lemma).filter((lemma) => lemma && lemma !== form);
    yield { form, lemmas: lemmas.length > 0 ? lemmas : undefined };
  }
}

function* formsIn(sources: readonly FormSource[]): Generator<string> {
  for (const source of sources) if (source instanceof FormTable) yield* source.sample(MOST_FORMS);
}

async function learnMore(
  base: Learnt,
  forms: Iterable<string>,
  sources: readonly FormSource[],
  pacer: Pacer,
): Promise<Learnt> {
  const fresh = new Set<string>();
  await pacer.each(forms, (form) => base.forms.has(form) || fresh.add(form));
  if (fresh.size === 0) return base;
  return {
    endings: await base.endings.learn(samplesOf(fresh, sources), pacer),
    forms: new Set([...base.forms, ...fresh]),
  };
}

/** Keeps the endings of one wordnet abreast of the log that holds it. */
export class EndingLearner {
  readonly examples = new ExampleForms();
  private readonly stems = new StemTable();
  private readonly glossForms = new Set<string>();
  private nextNode = 1;
  /** How many of the wordnet's nodes have been read. */
  private size = 0;
  private own?: { size: number; files: readonly FormSource[]; learnt: Promise<Learnt> };
  private all?: { own: Promise<Learnt>; texts: FormSource; learnt: Promise<Learnt> };

  constructor(readonly log: RecordLog) {}

  async current(
    vocabulary: Vocabulary,
    files: readonly FormSource[],
    texts: FormSource,
  ): Promise<Learnt> {
    // Other calls wait for this work too, so no one call may cancel it.
    const pacer = new Pacer();
    while (this.nextNode < vocabulary.snapshot.nodeCount) {
      this.read(vocabulary, this.nextNode++);
      if (this.nextNode % 64 === 0 && pacer.due) await pacer.pause();
    }
    const own = this.ownEndings(files, pacer);
    // Texts come and go more often, so their endings are learnt on top of the wordnet's own.
    if (this.all?.own !== own || this.all.texts !== texts) {
      const learnt = own.then((base) =>
        learnMore(base, formsIn([texts]), [...files, texts], pacer),
      );
      this.all = { own, texts, learnt };
    }
    return this.all.learnt;
  }

  private ownEndings(files: readonly FormSource[], pacer: Pacer): Promise<Learnt> {
    const { own, size } = this;
    const same =
      own?.files.length === files.length && files.every((file, at) => file === own.files[at]);
    if (same && size <= own.size * (1 + STALE_SHARE)) return own.learnt;
    const nothing = { endings: new Endings(this.stems), forms: new Set<string>() };
    const forms = [...this.glossForms, ...formsIn(files)];
    this.own = { size, files, learnt: learnMore(nothing, forms, files, pacer) };
    return this.own.learnt;
  }

  private read(vocabulary: Vocabulary, node: number): void {
    const { snapshot, wordnet } = vocabulary;
    if (snapshot.wordnetOf(node) !== wordnet || !snapshot.sees(node)) return;
    this.size++;
    const { log } = this;
    const kind = log.kind.items[node];
    if (kind === Kind.LITERAL) {
      const word = withoutMarks(vocabulary.keyOf(node));
      if (!word.includes(' ')) return this.stems.add({ word, pos: snapshot.posOf(node) });
      this.readForms(word);
    } else if (this.glossForms.size < MOST_FORMS && kind === Kind.SYNSET) {
      for (const text of definitionsOf(log, node))
        this.readForms(withoutMarks(vocabulary.key(text)));
    } else if (this.glossForms.size < MOST_FORMS && kind === Kind.USAGE) {
      const forms = this.readForms(withoutMarks(vocabulary.key(noteTextOf(log, node))));
      const literals = snapshot.parts(log.synsetOf(node), Kind.LITERAL);
      const pos = snapshot.posOf(node);
      this.examples.add(
        forms,
        literals.map((literal) => ({ word: withoutMarks(vocabulary.keyOf(literal)), pos })),
      );
    }
  }

  private readForms(text: string): string[] {
    const forms = text.match(WORD) ?? [];
    for (const form of forms) this.glossForms.add(form);
    return forms;
  }
}
