import { replaceUnits } from '@libs/corpus/changes';
import { distinctSenses, saysAnything, statementOf } from '@libs/corpus/judgements';
import { tokensOf } from '@libs/corpus/tokens';
import { unitAt, unitKey } from '@libs/corpus/units';
import { overLimit, type Settings } from '@libs/platform/settings';
import { normaliseWord } from '@libs/wordnet/text';
import type { UnitChange } from '@proto/annotation/v1/annotation';
import { type Judgement, type Unit } from '@proto/annotation/v1/model';
import { SenseChanges } from '../following/sense-changes';
import type { StoredJudgement } from '../model/judgement';
import type { StoredCorpus } from '../model/layers';
import type { StoredSentence, StoredUnit } from '../model/sentence';
import type { Ledger } from '../storage/ledger';
import type { ChosenSenses } from './chosen-senses';
import { Clash } from './clash';

export function checkUnitLimits({ after }: UnitChange, settings: Settings): void {
  for (const { lemma, judgement } of after) {
    const length = Math.max(lemma.length, judgement?.comment.length ?? 0);
    if (length > settings.maxTextLength) {
      throw overLimit(settings, 'maxTextLength', `A comment or lemma has ${length} characters`);
    }
  }
}

/** One change of the units of a sentence, in the sentence's layer. */
export class UnitEdit {
  private readonly current: ReadonlyMap<string, StoredUnit>;

  constructor(
    private readonly ledger: Ledger,
    private readonly corpus: StoredCorpus,
    private readonly sentence: StoredSentence,
    private readonly chosen: ChosenSenses,
  ) {
    this.current = new Map(sentence.markup.units.map((unit) => [unitKey(unit), unit]));
  }

  async apply(change: UnitChange): Promise<void> {
    const before = change.before.map((unit) => this.ordered(unit));
    const after = change.after.map((unit) => this.ordered(unit));
    const obstacle = this.obstacle(before, after);
    if (obstacle && this.isDone(before, after)) return;
    if (obstacle) throw new Clash(this.sentence, obstacle);

    const added: StoredUnit[] = [];
    for (const unit of after) added.push(await this.stored(unit));
    const { markup, tokens } = this.sentence;
    const followed = await SenseChanges.catchUp(this.ledger.tx, added);
    const units = replaceUnits(markup.units, { before, after: followed }, tokens);
    await this.ledger.putMarkup(this.corpus, this.sentence, { ...markup, units });
  }

  private ordered(unit: Unit): Unit {
    const tokenIds = tokensOf(this.sentence.tokens, unit.tokenIds).map(({ id }) => id);
    if (tokenIds.length === unit.tokenIds.length) return { ...unit, tokenIds };
    throw new Clash(this.sentence, 'A token of this unit is no longer in the sentence.');
  }

  /** Why the change cannot be made, if it would undo work that its sender has not seen. */
  private obstacle(before: readonly Unit[], after: readonly Unit[]): string | undefined {
    const expected = new Map(before.map((unit) => [unitKey(unit), unit.judgement]));
    if ([...expected.keys()].some((key) => !this.current.has(key))) {
      return 'These words have been grouped differently meanwhile.';
    }
    for (const key of new Set([...before, ...after].map(unitKey))) {
      const found = this.current.get(key)?.judgement;
      if (!found || this.isKnownAs(found, expected.get(key))) continue;
      return `${found.author || 'Someone'} has judged this unit differently meanwhile.`;
    }
    return undefined;
  }

  /** Whether a judgement is the expected one, or that one as the lexicon's edits have carried it. */
  private isKnownAs(found: StoredJudgement, expected: Judgement | undefined): boolean {
    if (statementOf(found) === statementOf(expected)) return true;
    const senses = found.senses.map((sense) => {
      const known = sense.trail?.find((step) =>
        expected?.senses.some(
          ({ synsetId, literalId }) => synsetId === step.synsetId && literalId === step.literalId,
        ),
      );
      return { ...sense, ...known };
    });
    return statementOf({ ...found, senses }) === statementOf(expected);
  }

  /** Whether someone else has made the very same change. */
  private isDone(before: readonly Unit[], after: readonly Unit[]): boolean {
    const wanted = new Map(after.map((unit) => [unitKey(unit), statementOf(unit.judgement)]));
    return [...before, ...after].map(unitKey).every((key) => {
      const found = this.current.get(key);
      return wanted.get(key) === (found && statementOf(found.judgement));
    });
  }

  private async stored(unit: Unit): Promise<StoredUnit> {
    const replaced = this.current.get(unitKey(unit));
    // What a file said of a unit is never taken from a request, which could garble it.
    const source = replaced ?? unitAt(this.sentence.initial.units, unit.tokenIds);
    const { judgement } = unit;
    const says = judgement && saysAnything(judgement);
    return {
      tokenIds: unit.tokenIds,
      lostIds: replaced?.lostIds,
      lemma: normaliseWord(unit.lemma) || undefined,
      sourceId: source?.sourceId,
      extra: source?.extra,
      judgement: says
        ? ((await this.restored(judgement)) ?? (await this.signed(judgement, replaced)))
        : undefined,
    };
  }

  /** The stored judgement that is being passed back. Nobody can sign for another this way. */
  private async restored(judgement: Judgement): Promise<StoredJudgement | undefined> {
    if (!judgement.time) return undefined;
    const { id, annotator, markup } = this.sentence;
    const removed = await this.ledger.removedFrom<StoredUnit>(id, annotator, 'units');
    return [...markup.units, ...removed]
      .map((unit) => unit.judgement)
      .find(
        (old) =>
          old &&
          (old.time ?? this.corpus.imported) === judgement.time &&
          (old.author ?? '') === judgement.author &&
          statementOf(old) === statementOf(judgement),
      );
  }

  private async signed(
    judgement: Judgement,
    replaced: StoredUnit | undefined,
  ): Promise<StoredJudgement> {
    const { tx, origin, time } = this.ledger;
    const earlier = replaced?.judgement?.senses ?? [];
    const senses = [];
    for (const sense of distinctSenses(judgement.senses)) {
      senses.push(await this.chosen.stored(tx, this.corpus, sense, earlier));
    }
    return {
      senses,
      reason: judgement.reason || undefined,
      doubt: judgement.doubt || undefined,
      comment: judgement.comment || undefined,
      author: origin.author,
      time,
    };
  }
}
