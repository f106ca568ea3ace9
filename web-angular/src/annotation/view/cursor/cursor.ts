import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { positionOf, tokensOf, wordsOf } from '@libs/corpus/tokens';
import { unitAt } from '@libs/corpus/units';
import { Toasts } from '../../../core/ui/toasts';
import { texts, withDeadline } from '../../clients';
import { FunctionWords } from '../layer/function-words';
import { OpenText } from '../layer/open-text';
import { type Arrival, lossOf } from './arrival';
import { placeOfToken, samePlace, type UnitPlace } from './place';
import { STOP_RULES, type StopRule } from './stop-rules';
import { Traversal } from './traversal';

const FOUND_AT_ONCE = 50;

/** Where the annotator is, and how they move on. */
@Injectable()
export class Cursor {
  private readonly text = inject(OpenText);
  private readonly toasts = inject(Toasts);
  private readonly functionWords = inject(FunctionWords);
  private lastAction: Promise<unknown> = Promise.resolve();
  private entered?: { place?: UnitPlace; tokenId: number };
  private readonly actions = signal(0);
  private readonly arrived = signal<Arrival | undefined>(undefined);

  readonly arrival = this.arrived.asReadonly();
  readonly place = computed(() => this.arrival()?.place);
  /** Tokens of the current sentence that are picked for grouping. */
  readonly marked = signal<readonly number[]>([]);
  readonly stopRule = signal(STOP_RULES[0]);
  readonly sentence = computed(() => this.text.sentence(this.place()?.sentenceId ?? 0));
  readonly tokens = computed(() => {
    const sentence = this.sentence();
    return sentence ? tokensOf(sentence.tokens, this.place()?.tokenIds ?? []) : [];
  });
  readonly unit = computed(() => {
    const sentence = this.sentence();
    return sentence && unitAt(sentence.units, this.place()?.tokenIds ?? []);
  });
  readonly words = computed(() => {
    const sentence = this.sentence();
    return sentence ? wordsOf(sentence.tokens, this.place()?.tokenIds ?? []) : '';
  });
  /** Set while the cursor is on words that someone has deleted or regrouped. */
  readonly loss = computed(() => {
    const [arrival, sentence] = [this.arrival(), this.sentence()];
    return arrival && sentence && lossOf(arrival, sentence);
  });
  readonly traversal = computed(() => this.traversalOf(this.stopRule()));

  constructor() {
    this.text.changedElsewhere.subscribe(() => this.traversal().forget());
    // When someone else regroups or deletes the current words, the cursor takes what is there now,
    // though not while an action that was meant for them is under way.
    effect(() => {
      const [loss, sentence] = [this.loss(), this.sentence()];
      if (!loss || !sentence || this.actions() > 0) return;
      if (loss.deleted) untracked(() => this.toasts.show(loss.message));
      this.arrived.set({ place: loss.nearest, sentence });
    });
  }

  /**
   * Runs actions in turn, so that a key pressed early applies to the unit that it was meant for.
   * Nothing but an action moves the cursor until they are all done.
   */
  act(action: () => unknown): void {
    this.actions.update((count) => count + 1);
    this.lastAction = this.lastAction
      .then(action)
      .catch((error) => this.toasts.fail(error))
      .finally(() => this.actions.update((count) => count - 1));
  }

  /** The place to write to, in its sentence as it is now. Throws if it is no longer there. */
  require(): Arrival {
    const [place, sentence, loss] = [this.place(), this.sentence(), this.loss()];
    if (!place || !sentence) throw new Error('That sentence is no longer in the corpus.');
    if (loss) throw new Error(`${loss.message} Nothing was saved on it.`);
    return { place, sentence };
  }

  /** Goes to a place, or to what is nearest to it if its tokens have changed. */
  async go({ sentenceId, tokenIds }: UnitPlace): Promise<void> {
    await this.text.load([sentenceId]);
    const sentence = this.text.sentence(sentenceId);
    if (!sentence) throw new Error('That sentence is no longer in the corpus.');
    await this.text.open(sentence.documentId);
    const present = tokensOf(sentence.tokens, tokenIds).map(({ id }) => id);
    const first = sentence.units[0]?.tokenIds ?? sentence.tokens.slice(0, 1).map(({ id }) => id);
    if (sentenceId !== this.place()?.sentenceId) this.marked.set([]);
    const place = { sentenceId, tokenIds: present.length > 0 ? present : first };
    this.arrived.set({ place, sentence });
  }

  /** Goes to the first unit of a document, or with `atEnd` to its last. */
  async enter(documentId: number, atEnd = false): Promise<void> {
    const { firstSentenceId, sentenceLengths } = await this.text.outlineOf(documentId);
    await this.text.open(documentId);
    if (sentenceLengths.length === 0) return this.arrived.set(undefined);
    const sentenceId = firstSentenceId + (atEnd ? sentenceLengths.length - 1 : 0);
    await this.go({ sentenceId, tokenIds: [] });
    const last = this.sentence()?.units.at(-1);
    if (atEnd && last) await this.go({ sentenceId, tokenIds: last.tokenIds });
  }

  /** Goes to the next stop of the current rule. */
  async step(backwards = false): Promise<void> {
    const from = this.place();
    let [next] = await this.traversal().ahead(from, backwards);
    while (next && (await this.isPassedOver(next)))
      [next] = await this.traversal().ahead(next, backwards);
    if (!next || (from && samePlace(next, from))) {
      return this.toasts.show(`${this.stopRule().label}: there are no more.`);
    }
    if (from && (backwards ? -1 : 1) * (next.sentenceId - from.sentenceId) < 0) {
      this.toasts.show(`Went on from the ${backwards ? 'end' : 'start'} of the corpus.`);
    }
    await this.go(next);
  }

  /** Takes up a stop rule and goes to its next stop. If it has none, nothing changes. */
  async follow(rule: StopRule): Promise<boolean> {
    const traversal = this.traversalOf(rule);
    const [next] = await traversal.ahead(this.place(), false);
    if (!next) return false;
    this.stopRule.set(rule);
    await this.go(next);
    return true;
  }

  /** Goes to the neighbouring token, whether or not it is in a unit. */
  async stepToken(backwards: boolean): Promise<void> {
    const [sentence, place] = [this.sentence(), this.place()];
    if (!sentence || !place) return;
    const token =
      sentence.tokens[positionOf(sentence.tokens, this.focusedToken()) + (backwards ? -1 : 1)];
    if (token) return this.goToToken(sentence.id, token.id);
    const id = sentence.id + (backwards ? -1 : 1);
    const { firstSentenceId = 0, sentenceLengths = [] } = this.text.outline() ?? {};
    if (id < firstSentenceId || id >= firstSentenceId + sentenceLengths.length) return;
    await this.text.load([id]);
    const next = this.text.sentence(id)?.tokens.at(backwards ? -1 : 0);
    if (next) await this.goToToken(id, next.id);
  }

  /** Goes to the token's unit, and remembers which of its tokens was meant. */
  async goToToken(sentenceId: number, tokenId: number): Promise<void> {
    const sentence = this.text.sentence(sentenceId);
    if (!sentence) return;
    await this.go(placeOfToken(sentence, tokenId));
    this.entered = { place: this.place(), tokenId };
  }

  /** The token by which the current place was entered, or else its first. */
  focusedToken(): number | undefined {
    const place = this.place();
    return place && this.entered?.place === place ? this.entered.tokenId : place?.tokenIds[0];
  }

  toggleMarks(tokenIds: readonly number[]): void {
    this.marked.update((marked) =>
      tokenIds.every((id) => marked.includes(id))
        ? marked.filter((id) => !tokenIds.includes(id))
        : [...marked, ...tokenIds],
    );
  }

  /** Only the usual stop rule passes over function words, so the open ones can still be reached. */
  private async isPassedOver({ sentenceId, tokenIds }: UnitPlace): Promise<boolean> {
    if (this.stopRule() !== STOP_RULES[0]) return false;
    await this.text.load([sentenceId]);
    return (
      tokenIds.length === 1 &&
      this.functionWords.passedIn(this.text.sentence(sentenceId)).includes(tokenIds[0])
    );
  }

  private traversalOf(rule: StopRule): Traversal {
    return new Traversal(rule.target, {
      sentence: (id) => this.text.sentence(id),
      find: async (target, place, backwards, wrap) => {
        const { corpusId: corpus, gold } = this.text;
        const from = place && { ...place, tokenIds: [...place.tokenIds] };
        const request = { corpus, gold, target, from, backwards, wrap, pageSize: FOUND_AT_ONCE };
        return (await texts.findPlaces(request, withDeadline())).places;
      },
    });
  }
}
