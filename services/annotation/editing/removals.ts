// Tokens are common to all layers, so a change of them can cost other people their judgements.
// Every such change passes through here.
import type { Fitting } from '@libs/corpus/fitting';
import { tokenFinder } from '@libs/corpus/tokens';
import { HydraError } from '@libs/platform/errors';
import { type Caller, mayEdit } from '@libs/platform/rpc/caller';
import { compareText } from '@libs/wordnet/text';
import type { LayerJudgements } from '@proto/annotation/v1/corpus';
import type { Token } from '@proto/annotation/v1/model';
import { layerFor, type StoredCorpus } from '../model/layers';
import type { StoredSentence, StoredUnit } from '../model/sentence';
import { countInto } from '../storage/rows';

type Outcome = Fitting<StoredUnit> & { readonly tokens: readonly Token[] };

/** The judged units that are gone, or have lost a token other than by joining it to one of theirs. */
function harmedIn({ markup, tokens }: StoredSentence, outcome: Outcome): StoredUnit[] {
  const [before, after] = [tokens, outcome.tokens].map(tokenFinder);
  const spelling = (some: readonly Token[]): string => some.map(({ form }) => form).join('');
  const kept = new Map(outcome.units.map((unit) => [unit.judgement, new Set(unit.tokenIds)]));
  return markup.units.filter(({ judgement, tokenIds }) => {
    if (!judgement) return false;
    const now = kept.get(judgement);
    if (!now) return true;
    if (tokenIds.every((id) => now.has(outcome.successors.get(id) ?? id))) return false;
    return spelling(before(tokenIds)) !== spelling(after([...now]));
  });
}

/** The judgements that one save removes along with tokens. */
export class Removals {
  private readonly byLayer = new Map<string, number>();

  constructor(private readonly caller: Caller) {}

  /** Counts what a change in the layer of `origin` costs `layer`, or refuses it. */
  admit(
    corpus: StoredCorpus,
    origin: StoredSentence,
    layer: StoredSentence,
    outcome: Outcome,
  ): void {
    const { caller } = this;
    const harmed = harmedIn(layer, outcome);
    if (harmed.length === 0) return;
    if (layer.annotator !== layerFor(corpus, caller, false) && !mayEdit(caller, corpus.wordnet)) {
      // Whose judgement it is, what it says and how it groups the words all stay private.
      const { wordnet } = corpus;
      throw HydraError.explained('permission_denied', {
        message: `That would remove a judgement from a layer that is not yours. Only an editor of the wordnet "${wordnet}" may do that: ask one, or correct the token instead.`,
        reason: 'judgements_of_others',
        values: { wordnet },
      });
    }
    const others = harmed.filter(
      ({ judgement }) => layer.annotator !== origin.annotator || judgement?.author !== caller.name,
    );
    if (others.length > 0) countInto(this.byLayer, [layer.annotator], others.length);
  }

  /** All that was counted. Throws if that is more than the caller has agreed to. */
  atMost(agreed = Infinity): LayerJudgements[] {
    const layers = [...this.byLayer]
      .sort(([a], [b]) => compareText(a, b))
      .map(([annotator, judgements]) => ({ annotator, judgements }));
    const total = layers.reduce((sum, { judgements }) => sum + judgements, 0);
    if (total <= agreed) return layers;
    throw HydraError.explained(
      'aborted',
      {
        message: `That would remove ${total} ${total === 1 ? 'judgement' : 'judgements'} besides your own.`,
        reason: 'more_judgements',
        values: { judgements: String(total), agreed: String(agreed) },
      },
      { layers },
    );
  }
}
