import { NgComponentOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  output,
  resource,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { mdiCodeBraces, mdiMagnify, mdiTextBoxCheckOutline, mdiTranslate } from '@mdi/js';
import { Role } from '@proto/access/v1/access';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { api } from '../../core/api';
import { Catalog } from '../../core/catalog';
import { WELCOME_PANEL } from '../../core/editor-plugins';
import { wordnetToTranslate } from '../../core/own-wordnet';
import { Session } from '../../core/session';
import { Icon } from '../../core/ui/icon';
import { counted } from '../../core/wording';
import type { KeptQuery } from '../search/kept-queries';

/** The first screen: the ways in. */
@Component({
  selector: 'app-welcome',
  imports: [Icon, NgComponentOutlet, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './welcome.html',
  styleUrl: './welcome.css',
})
export class Welcome {
  readonly asked = output<KeptQuery>();

  private readonly session = inject(Session);
  private readonly wordnets = inject(Catalog).wordnets;
  protected readonly icons = { mdiCodeBraces, mdiMagnify, mdiTextBoxCheckOutline, mdiTranslate };
  protected readonly translated = computed(() =>
    wordnetToTranslate(this.session.wordnets(), this.wordnets()),
  );
  /** Whether they may add a wordnet to a store that is still as a first run left it. */
  protected readonly bringsFirst = computed(
    () => this.session.has(Role.ADMINISTRATOR) && this.wordnets().length === 1 && this.english(),
  );
  protected readonly size = computed(() => {
    const count = this.wordnets().length;
    const synsets = this.wordnets().reduce((sum, { synsetCount }) => sum + synsetCount, 0);
    return `${counted(synsets, 'synset')} in ${counted(count, 'wordnet')}`;
  });
  private readonly english = computed(() =>
    this.wordnets().some(({ language }) => /^en\b/.test(language)),
  );
  protected readonly word = computed((): KeptQuery =>
    this.english() ? { mode: 'word', text: 'spring' } : { mode: 'regex', text: '^...$' },
  );
  protected readonly formula = computed((): KeptQuery => ({
    mode: 'formula',
    ...(this.english()
      ? { name: 'Every kind of tree', text: "<hypernym+><literal>word('tree')" }
      : { name: 'Synsets with more than two literals', text: '<literal,2>true' }),
  }));
  protected readonly panel = resource({ loader: inject(WELCOME_PANEL) });
  protected readonly hasSample = signal(false);

  constructor() {
    // With the annotation service down, the link leads to the page that says so.
    api(CorpusServiceDefinition)
      .listCorpora({})
      .then(
        ({ corpora }) => this.hasSample.set(corpora.some(({ id }) => id === 'sample')),
        () => undefined,
      );
  }
}
