import { computed, inject, Injectable, signal } from '@angular/core';
import { hasVerdict } from '@libs/corpus/judgements';
import { overlap } from '@libs/corpus/tokens';
import { unitsOver } from '@libs/corpus/units';
import type { Disagreement } from '@proto/annotation/v1/team';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { teams } from '../clients';
import type { Course } from './courses';
import { Cursor } from './cursor';
import { OpenText } from './open-text';

const PAGE_SIZE = 500;

/** The annotators' disagreements, while the view is used to settle them; else there are none. */
@Injectable()
export class Adjudication {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);

  readonly all = signal<readonly Disagreement[]>([]);
  readonly synsets = new Map<number, SynsetSummary>();
  readonly courses = signal<readonly Course[]>([]);
  readonly current = computed(() => {
    const spot = this.cursor.spot();
    return this.all().find(
      ({ place }) =>
        place && place.sentenceId === spot?.sentenceId && overlap(place.tokenIds, spot.tokenIds),
    );
  });
  readonly unsettled = computed(() => this.all().filter((each) => !this.isSettled(each)));

  /** Loads them, and gives the course to start on. */
  async load(): Promise<Course> {
    const all: Disagreement[] = [];
    for (let total = 1; all.length < total;) {
      const request = { corpus: this.text.corpusId, withSettled: true, pageSize: PAGE_SIZE };
      const page = await teams.listDisagreements({ ...request, offset: all.length });
      all.push(...page.disagreements);
      for (const synset of page.synsets) this.synsets.set(synset.id, synset);
      total = page.disagreements.length > 0 ? page.total : 0;
    }
    const course = (label: string, stops: Disagreement[]): Course => ({
      label,
      target: { $case: 'spots', value: stops.flatMap(({ place }) => place ?? []) },
    });
    const unsettled = all.filter(({ settled }) => !settled);
    this.all.set(all);
    this.courses.set([
      course('Disagreements to settle', unsettled),
      course('All disagreements', all),
    ]);
    return this.courses()[unsettled.length > 0 ? 0 : 1];
  }

  private isSettled({ place, settled }: Disagreement): boolean {
    const units = this.text.sentence(place?.sentenceId ?? 0)?.units;
    if (!units) return settled;
    return unitsOver(units, place?.tokenIds ?? []).some(({ judgement }) => hasVerdict(judgement));
  }
}
