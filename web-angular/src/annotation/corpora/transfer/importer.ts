import { computed, inject, Injectable } from '@angular/core';
import type { UploadFile } from '@libs/platform/http/client';
import type { ImportCorpusOptions, ImportCorpusResult } from '@proto/annotation/v1/corpus';
import { Subject } from 'rxjs';
import { Catalog } from '../../../core/catalog';
import { ImportRun, type ImportStep } from '../../../core/ui/files/import-run';
import { Session } from '../../../core/session';
import { corpora } from '../../clients';

/** The corpus that the user has agreed to replace, and how many judgements they were told it has. */
export type Replaced = Pick<ImportCorpusOptions, 'edition' | 'maxJudgements'>;

export interface CorpusDraft {
  /** The files to import; none for a pasted text. */
  readonly files: readonly UploadFile[];
  readonly keyFile?: UploadFile;
  readonly title: string;
  readonly text: string;
  readonly id: string;
  /** The chosen wordnet; empty where there is only one to choose. */
  readonly wordnet: string;
  readonly encoding: string;
  readonly independent: boolean;
  readonly replace: boolean;
  /** Without it nothing is replaced, not even a corpus that takes the id during the import. */
  readonly replaced?: Replaced;
}

const UNTITLED = 'text';
const TITLE_WORDS = 4;
const BY_NAME = new Intl.Collator('en', { numeric: true });

/** A corpus id made from a file's or a folder's name. */
function idFrom(name: string): string {
  const stem = name.split('/')[0].replace(/(\.[a-z][a-z0-9]{1,6})+$/i, '');
  const words =
    stem
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}._]*/gu) ?? [];
  return [...words.join('-')].slice(0, 64).join('') || UNTITLED;
}

/** Imports a new corpus, or adds documents to the one that it is made for. */
export class CorpusImporter extends ImportRun<CorpusDraft, ImportCorpusResult> {
  private readonly endings = new Subject<void>();
  readonly finished = this.endings.asObservable();
  /** The name that a pasted text gets if none is given: its first words. */
  readonly proposedTitle = computed(() => {
    const start = this.draft()?.text.slice(0, 200) ?? '';
    const words = start.match(/[\p{L}\p{M}\p{N}]{1,20}/gu) ?? [UNTITLED];
    return words.slice(0, TITLE_WORDS).join(' ');
  });
  private readonly title = computed(
    () => this.draft()?.title.trim().replace(/[/\\]/g, '-') || this.proposedTitle(),
  );
  /** The id that the corpus gets if none is given. */
  readonly proposedId = computed(() =>
    idFrom(this.draft()?.files.at(0)?.name ?? `${this.title()}.txt`),
  );
  readonly id = computed(() => this.corpus || this.draft()?.id.trim() || this.proposedId());

  constructor(
    /** The corpus to add documents to; empty for a new one. */
    readonly corpus: string,
    private readonly onlyWordnet: () => string,
  ) {
    super();
  }

  /** Starts a draft; with no files, for a text to be pasted. */
  choose(files: readonly UploadFile[] = []): void {
    const blank = { title: '', text: '', id: '', wordnet: '', encoding: '' };
    const { id, wordnet, independent } = { ...blank, independent: false, ...this.draft() };
    // The documents keep this order, and a browser lists a folder in any.
    const sorted = files.toSorted((a, b) => BY_NAME.compare(a.name, b.name));
    this.prepare({ ...blank, files: sorted, id, wordnet, independent, replace: false });
  }

  protected async *send(
    draft: CorpusDraft,
    signal: AbortSignal,
  ): AsyncGenerator<ImportStep<ImportCorpusResult>> {
    const { keyFile, independent, replaced } = draft;
    const pasted = { name: `${this.title()}.txt`, content: new Blob([draft.text]) };
    const files = [
      ...(draft.files.length > 0 ? draft.files : [pasted]),
      ...(keyFile ? [{ ...keyFile, purpose: 'gold' }] : []),
    ];
    const options = {
      id: this.id(),
      wordnet: draft.wordnet || this.onlyWordnet(),
      encoding: draft.encoding.trim(),
      append: this.corpus !== '',
      independent,
      replace: replaced !== undefined,
      ...replaced,
    };
    for await (const { progress, result } of corpora.importCorpus({ options, files }, { signal })) {
      yield { progress, report: result };
    }
  }

  protected ended(): void {
    this.endings.next();
  }
}

/** Keeps each import, so that it goes on while other pages are open. */
@Injectable({ providedIn: 'root' })
export class CorpusImporters {
  private readonly catalog = inject(Catalog);
  private readonly session = inject(Session);
  private readonly adding = new Map<string, CorpusImporter>();

  /** The wordnets that the user may import corpora for. */
  readonly wordnets = computed(() =>
    this.catalog.wordnets().filter(({ id }) => this.session.canEdit(id)),
  );
  readonly creating = new CorpusImporter('', () => this.wordnets().at(0)?.id ?? '');

  addingTo(corpus: string, wordnet: string): CorpusImporter {
    const key = `${corpus} ${wordnet}`;
    const importer = this.adding.get(key) ?? new CorpusImporter(corpus, () => wordnet);
    this.adding.set(key, importer);
    return importer;
  }
}
