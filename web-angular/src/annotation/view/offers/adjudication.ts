import { computed, inject, Injectable, signal } from '@angular/core';
import { hasVerdict } from '@libs/corpus/judgements';
import { overlap } from '@libs/corpus/tokens';
import { unitsOver } from '@libs/corpus/units';
import type { Document } from '@proto/annotation/v1/model';
import type { Disagreement } from '@proto/annotation/v1/team';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { teams } from '../../clients';
import { Cursor } from '../cursor/cursor';
import type { StopRule } from '../cursor/stop-rules';
import { OpenText } from '../layer/open-text';

const PAGE_SIZE = 500;

/** The annotators' disagreements, while the view is used to settle them; else there are none. */
@Injectable()
export class Adjudication {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);

  readonly all = signal<readonly Disagreement[]>([]);
  /** The document that stepping stays in, if one was chosen. */
  readonly within = signal<Document | undefined>(undefined);
  /** The disagreements of that document, or else all. */
  readonly chosen = computed(() => {
    const id = this.within()?.id;
    return id ? this.all().filter(({ place }) => place?.documentId === id) : this.all();
  });
  readonly synsets = new Map<number, SynsetSummary>();
  readonly stopRules = signal<readonly StopRule[]>([]);
  readonly current = computed(() => {
    const here = this.cursor.place();
    return this.all().find(
      ({ place }) =>
        place && place.sentenceId === here?.sentenceId && overlap(place.tokenIds, here.tokenIds),
    );
  });
  readonly unsettled = computed(() => this.chosen().filter((each) => !this.isSettled(each)));

  /** Loads the disagreements, and gives the stop rule to start with. */
  async load(within?: Document): Promise<StopRule> {
    const all: Disagreement[] = [];
    for (let total = 1; all.length < total;) {
      const request = { corpus: this.text.corpusId, withSettled: true, pageSize: PAGE_SIZE };
      const page = await teams.listDisagreements({ ...request, offset: all.length });
      all.push(...page.disagreements);
      for (const synset of page.synsets) this.synsets.set(synset.id, synset);
      total = page.disagreements.length > 0 ? page.total : 0;
    }
    const rule = (label: string, stops: readonly Disagreement[]): StopRule => ({
      label,
      target: { $case: 'places', value: stops.flatMap(({ place }) => place ?? []) },
    });
    const open = (some: readonly Disagreement[]): Disagreement[] =>
      some.filter(({ settled }) => !settled);
    this.all.set(all);
    this.within.set(within);
    const [chosen, where] = [this.chosen(), within ? ` in ${within.name}` : ''];
    this.stopRules.set([
      rule(`Disagreements to settle${where}`, open(chosen)),
      rule(`All disagreements${where}`, chosen),
      ...(within ? [rule('Disagreements to settle in all documents', open(all))] : []),
    ]);
    return this.stopRules()[open(chosen).length > 0 ? 0 : 1];
  }

  private isSettled({ place, settled }: Disagreement): boolean {
    const units = this.text.sentence(place?.sentenceId ?? 0)?.units;
    if (!units) return settled;
    return unitsOver(units, place?.tokenIds ?? []).some(({ judgement }) => hasVerdict(judgement));
  }
}
