import { computed, effect, inject, Injectable, signal } from '@angular/core';
import { PresenceEvent, PresenceServiceDefinition } from '@proto/gateway/v1/presence';
import { api } from '../../core/api';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Drafts } from './drafts';

const ANNOUNCE_MS = 4_000;
const FORGET_MS = 13_000;

/** Says which synset this tab is editing, and hears the same of others. */
@Injectable({ providedIn: 'root' })
export class Presence {
  private readonly tab = randomKey();
  private readonly others = signal<readonly PresenceEvent[]>([]);

  constructor() {
    const drafts = inject(Drafts);
    const editing = computed(() => Math.max(0, drafts.draft()?.base.id ?? 0));
    effect((onCleanup) => {
      const synsetId = editing();
      if (!synsetId) return;
      this.announce(synsetId);
      const timer = setInterval(() => this.announce(synsetId), ANNOUNCE_MS);
      onCleanup(() => {
        clearInterval(timer);
        this.announce(0);
      });
    });
    inject(ServerEvents)
      .on('gateway.presence', PresenceEvent)
      .subscribe((event) => this.hear(event));
  }

  /** The names of those who are editing a synset elsewhere. */
  editorsOf(synsetId: number): string[] {
    const editors = this.others().filter((event) => event.synsetId === synsetId);
    return [...new Set(editors.map(({ name }) => name || 'Someone'))].sort();
  }

  private announce(synsetId: number): void {
    // Presence is a courtesy, and the next announcement makes up for a lost one.
    api(PresenceServiceDefinition)
      .announce({ tab: this.tab, synsetId })
      .catch(() => undefined);
  }

  private hear(event: PresenceEvent): void {
    if (event.tab === this.tab) return;
    this.others.update((others) => [...others.filter(({ tab }) => tab !== event.tab), event]);
    setTimeout(
      () => this.others.update((others) => others.filter((each) => each !== event)),
      FORGET_MS,
    );
  }
}
