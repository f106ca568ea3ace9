import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  linkedSignal,
  untracked,
  viewChild,
} from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { ProposalState, ReviewServiceDefinition } from '@proto/lexicon/v1/review';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { live } from '../core/live';
import { randomKey } from '../core/random-key';
import { ServerEvents } from '../core/server-events';
import { Confirm } from '../core/ui/confirm';
import { FailedState, LoadingState } from '../core/ui/states';
import { synsetLabel } from '../core/ui/synset-label';
import { Toasts } from '../core/ui/toasts';
import { dateAndTime } from '../core/wording';
import type { Amendment } from '../editor/drafts/draft';
import { Drafts } from '../editor/drafts/drafts';
import { SynsetForm } from '../editor/form/synset-form';
import { PaneNavigation, type Place } from '../editor/places/place';
import { Decisions, type Seen } from './decisions';
import { proposalDraft } from './proposal-draft';
import { PAGE_CHANGES, ProposalView } from './proposal-view';
import { actLabel, sizeOf, stateOf } from './wording';

const review = api(ReviewServiceDefinition);

/** One proposal: who did what with it, and its preview or the draft that amends it. */
@Component({
  selector: 'app-proposal-panel',
  imports: [FailedState, LoadingState, ProposalView, RouterLink, SynsetForm],
  // A draft that has moved to another synset is still shown here.
  providers: [{ provide: PaneNavigation, useValue: { go: () => undefined } }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'region', '[attr.aria-label]': '"Proposal " + proposalId()' },
  templateUrl: './proposal-panel.html',
  styleUrl: './proposal-panel.css',
})
export class ProposalPanel {
  readonly proposalId = input.required<number>();

  private readonly catalog = inject(Catalog);
  private readonly confirm = inject(Confirm);
  private readonly decisions = inject(Decisions);
  private readonly drafts = inject(Drafts);
  private readonly events = inject(ServerEvents);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly form = viewChild(SynsetForm);
  private readonly body = viewChild<ElementRef<HTMLElement>>('body');

  protected readonly words = { actLabel, sizeOf, stateOf, dateAndTime };
  protected readonly offset = linkedSignal({ source: this.proposalId, computation: () => 0 });
  protected readonly preview = live(
    () => ({ id: this.proposalId(), offset: this.offset() }),
    (request, signal) => review.getProposal(request, { signal }),
  );

  /** The proposal, once it is the one on the screen. */
  readonly seen = computed((): Seen | undefined => {
    const { proposal, cost } = this.preview.value() ?? {};
    return proposal?.id === this.proposalId() ? { ...proposal, cost } : undefined;
  });
  readonly clashes = computed(() => !!this.preview.value()?.clash);
  readonly draft = computed(() => {
    const draft = this.drafts.draft();
    return draft?.amends?.proposal === this.proposalId() ? draft : undefined;
  });
  /** What the user's amending is called; empty if they may not amend. */
  readonly amending = computed(() => {
    const proposal = this.preview.value()?.proposal;
    if (!proposal || !this.preview.value()?.partCount) return '';
    const allows = (verb: 'accept' | 'withdraw'): boolean => this.decisions.allows(verb, proposal);
    return allows('accept') ? 'Amend' : allows('withdraw') ? 'Rework' : '';
  });

  constructor() {
    afterRenderEffect(() => {
      const form = this.form();
      untracked(() => form?.start());
    });
    afterRenderEffect(() => {
      this.proposalId();
      this.offset();
      untracked(this.body)?.nativeElement.scrollTo(0, 0);
    });
  }

  /** Scrolls by a screen, and from either end turns the page. */
  read(by: -1 | 1): void {
    const body = this.body()?.nativeElement;
    if (!body || this.preview.loading()) return;
    const from = body.scrollTop;
    body.scrollBy(0, by * body.clientHeight * 0.9);
    const offset = this.offset() + by * PAGE_CHANGES;
    const total = this.preview.value()?.effect?.changeCount ?? 0;
    if (body.scrollTop === from && offset >= 0 && offset < total) this.offset.set(offset);
  }

  /** With no synset: the one that clashes, or else the first. */
  async amend({ synset, twin }: { synset?: number; twin?: number } = {}): Promise<void> {
    const [seen, preview] = [this.seen(), this.preview.value()];
    if (!seen || !preview || !(await this.drafts.makeWay((place) => this.showDraft(place)))) return;
    const { clash, parts, partCount } = preview;
    const part = synset ?? parts.find((id) => id === clash?.synset) ?? parts[0];
    const taken = clash?.synset === part && part < 0 && clash.reason === 'equivalent_exists';
    const wanted = {
      proposal: seen.id,
      synset: part,
      next: partCount > 1 ? '' : this.nextStep(seen),
    };
    try {
      const into = twin ?? (taken ? Number(clash.values['id']) : 0);
      this.drafts.begin(await proposalDraft(wanted, this.catalog.relations(), into));
    } catch (error) {
      this.toasts.fail(error);
    }
  }

  protected async leaveOut(synset: number): Promise<void> {
    const [seen, effect] = [this.seen(), this.preview.value()?.effect];
    const { after } = effect?.changes.find(({ id }) => id === synset) ?? {};
    if (!seen || !after) return;
    const message = `What was proposed for ${synsetLabel(after.literals)} will be lost. The rest stays.`;
    if (!(await this.confirm.ask({ heading: 'Leave it out?', message, action: 'Leave out' })))
      return;
    try {
      await review.amendProposal({ id: seen.id, version: seen.version, synset, key: randomKey() });
      if (effect?.changes.length === 1) this.offset.set(0);
    } catch (error) {
      this.toasts.fail(error);
    }
    this.events.lexiconChanged(0);
  }

  private nextStep(seen: Seen): Amendment['next'] {
    if (this.decisions.allows('accept', seen)) return 'accept';
    return seen.state === ProposalState.RETURNED ? 'resubmit' : '';
  }

  private showDraft({ id, wordnet }: Place): void {
    const proposal = this.drafts.draft()?.amends?.proposal;
    const queryParams = proposal ? { proposal } : { panes: `${wordnet}:${id < 0 ? 'new' : id}` };
    void this.router.navigate([proposal ? '/review' : '/editor'], { queryParams });
  }
}
