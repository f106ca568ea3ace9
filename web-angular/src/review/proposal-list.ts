import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  output,
} from '@angular/core';
import type { Proposal } from '@proto/lexicon/v1/review';
import { dateAndTime } from '../core/wording';
import { stateOf } from './wording';

/** A page of the queue. */
@Component({
  selector: 'app-proposal-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ul class="plain-list" aria-label="Proposals">
      @for (proposal of proposals(); track proposal.id) {
        <li [class.chosen]="proposal.id === chosen()">
          @if (ticked(); as ticked) {
            <input
              type="checkbox"
              tabindex="-1"
              [attr.aria-label]="'Tick proposal ' + proposal.id"
              [checked]="ticked.has(proposal.id)"
              (change)="tick.emit(proposal)"
            />
          }
          <button
            type="button"
            [tabIndex]="proposal.id === chosen() ? 0 : -1"
            [attr.aria-current]="proposal.id === chosen()"
            (click)="choose.emit(proposal.id)"
          >
            <span class="summary">{{ proposal.summary }}</span>
            <span class="row muted small">
              @if (!ticked()) {
                @let state = stateOf(proposal);
                <span class="badge" [class]="state.tone">{{ state.label }}</span>
              }
              <bdi class="truncate">{{ proposal.author }}</bdi>
              <span class="truncate grow">{{ dateAndTime(proposal.time) }}</span>
              <span>{{ proposal.wordnet }}</span>
              <span class="numeric">#{{ proposal.id }}</span>
            </span>
          </button>
        </li>
      }
    </ul>
  `,
  styles: `
    :host {
      display: block;
      overflow: auto;
    }
    ul {
      margin: 0;
    }
    li {
      display: flex;
      align-items: start;
      padding-inline-start: 12px;
      border-bottom: 1px solid var(--line);
    }
    li:hover {
      background: var(--hover);
    }
    li.chosen {
      background: var(--accent-soft);
    }
    li input {
      margin: 11px 10px 0 0;
    }
    button {
      display: grid;
      flex: 1;
      grid-template-columns: minmax(0, 1fr);
      gap: 2px;
      min-width: 0;
      padding: 8px 12px 8px 0;
      border: 0;
      outline-offset: -2px;
      background: none;
      text-align: start;
      cursor: pointer;
    }
    .summary {
      display: -webkit-box;
      overflow: hidden;
      overflow-wrap: anywhere;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 2;
    }
  `,
})
export class ProposalList {
  readonly proposals = input.required<readonly Proposal[]>();
  readonly chosen = input(0);
  /** By number. Absent for closed proposals, which nothing can be done to. */
  readonly ticked = input<ReadonlyMap<number, Proposal>>();
  readonly choose = output<number>();
  readonly tick = output<Proposal>();

  protected readonly stateOf = stateOf;
  protected readonly dateAndTime = dateAndTime;

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      this.chosen();
      const row = host.querySelector<HTMLElement>('.chosen button');
      row?.scrollIntoView({ block: 'nearest' });
      if (host.contains(document.activeElement)) row?.focus();
    });
  }
}
