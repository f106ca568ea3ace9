import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  type ElementRef,
  inject,
  input,
  type OnDestroy,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import type { UploadFile } from '@libs/platform/http/client';
import { describeMorphology, kindName, sizeOf } from '@libs/wordnet/morphology';
import type { Morphology, Wordnet } from '@proto/lexicon/v1/model';
import { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { Session } from '../core/session';
import { Confirm } from '../core/ui/confirm';
import { Dialog } from '../core/ui/dialog';
import { describeFiles } from '../core/ui/files/chosen-files';
import { FileDrop } from '../core/ui/files/file-drop';
import { FlawList } from '../core/ui/files/flaw-list';
import { ImportControls } from '../core/ui/files/import-controls';
import { onlyEditorsOf } from '../core/who-may';
import { MorphologyUpload } from './morphology-upload';

/** Lists a wordnet's morphologies, and lets its editors add and remove them. */
@Component({
  selector: 'app-morphology-dialog',
  imports: [Dialog, FileDrop, FlawList, ImportControls],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './morphology-dialog.html',
  styles: `
    tbody th {
      font-weight: 500;
    }
    tbody th,
    .notice,
    .source {
      overflow-wrap: anywhere;
    }
    .table :is(th, td):first-child {
      padding-inline-start: 0;
    }
    .table :is(th, td):last-child {
      padding-inline-end: 0;
    }
    td {
      font-variant-numeric: tabular-nums;
      white-space: nowrap;
    }
    .kind::first-letter {
      text-transform: uppercase;
    }
    .field {
      max-width: 220px;
    }
    .notice:focus {
      outline: none;
    }
  `,
})
export class MorphologyDialog implements OnDestroy {
  readonly wordnet = input.required<Wordnet>();
  readonly closed = output();
  protected readonly upload = inject(MorphologyUpload);
  private readonly catalog = inject(Catalog);
  private readonly session = inject(Session);
  private readonly life = inject(DestroyRef);
  private readonly confirm = inject(Confirm);
  private readonly outcome = viewChild<ElementRef<HTMLElement>>('outcome');
  protected readonly edits = computed(() => this.session.canEdit(this.wordnet().id));
  protected readonly whoMay = computed(() =>
    this.edits() ? '' : onlyEditorsOf(this.wordnet().label, 'add or remove its morphologies'),
  );
  /** Why the files are no morphology, where sending them again would not help. */
  protected readonly refusal = computed(() => {
    const failure = this.upload.failure();
    return failure?.code === 'invalid_argument' && !this.upload.wanted() ? failure.message : '';
  });
  /** What came of the last removal. */
  protected readonly removal = signal<{ text: string; failed?: boolean } | undefined>(undefined);
  protected readonly describeFiles = describeFiles;
  protected readonly describeMorphology = describeMorphology;
  protected readonly kindName = kindName;
  protected readonly sizeOf = sizeOf;

  constructor() {
    // The button that had the focus has gone by the time that there is an outcome.
    afterRenderEffect(() => this.outcome()?.nativeElement.focus());
  }

  ngOnDestroy(): void {
    this.upload.stop();
    this.upload.dismiss();
  }

  protected async add(files: readonly UploadFile[]): Promise<void> {
    const { id, morphologies } = this.wordnet();
    const names = files.flatMap(({ name }) => name.normalize().split('/'));
    const namesake = morphologies.find(({ name }) => names.includes(name));
    if (namesake && !(await this.mayLose('Replace', namesake))) return;
    this.removal.set(undefined);
    return this.upload.add(id, files);
  }

  protected async remove(morphology: Morphology): Promise<void> {
    if (!(await this.mayLose('Remove', morphology))) return;
    const { name } = morphology;
    this.removal.set(undefined);
    this.upload.dismiss();
    try {
      await api(MorphologyServiceDefinition).removeMorphology({ wordnet: this.wordnet().id, name });
      this.removal.set({ text: `Removed ${name}. This can be reverted on the History page.` });
    } catch (error) {
      this.removal.set({ text: messageOf(error), failed: true });
    }
    this.catalog.reload();
  }

  private async mayLose(action: string, morphology: Morphology): Promise<boolean> {
    const message = [
      `It is ${describeMorphology(morphology)}. Search and annotation in ${this.wordnet().label} will no longer find the lemmas that only it tells.`,
      'Judgements stay as they are, and this can be reverted on the History page.',
    ];
    const heading = `${action} ${morphology.name}?`;
    const agreed = await this.confirm.ask({ heading, message, action, danger: true });
    return agreed && !this.life.destroyed;
  }
}
