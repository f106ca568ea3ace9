import { checkTokenChange, checkUnitChange } from '@libs/corpus/checks';
import { HydraError } from '@libs/platform/errors';
import { checkKeyLength } from '@libs/platform/request-keys';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { overLimit, type Settings } from '@libs/platform/settings';
import { type Change, SaveRequest, type SaveResponse } from '@proto/annotation/v1/annotation';
import type { Sense, Sentence } from '@proto/annotation/v1/model';
import { layerFor, writableLayer } from '../model/layers';
import { sentenceMessage } from '../model/sentence';
import { corpusOfSentence } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import { isFirstTry } from '../storage/requests';
import { readSentence } from '../storage/sentences';
import type { Db } from '../storage/tables';
import type { Dependencies } from '../dependencies';
import { ChosenSenses } from './chosen-senses';
import { Clash } from './clash';
import { changeTokens, checkTokenLimits } from './token-change';
import { checkUnitLimits, UnitEdit } from './unit-change';

function check({ key, changes }: SaveRequest, settings: Settings): void {
  checkKeyLength(key);
  if (changes.length > settings.maxCommitOperations) {
    throw overLimit(settings, 'maxCommitOperations', `The request has ${changes.length} changes`);
  }
  for (const { kind } of changes) {
    if (!kind) throw new HydraError('invalid_argument', 'A change needs `units` or `tokens`.');
    if (kind.$case === 'units') {
      checkUnitChange(kind.value);
      checkUnitLimits(kind.value, settings);
    } else {
      checkTokenLimits(kind.value, settings);
      checkTokenChange(kind.value);
    }
  }
}

function sensesOf({ kind }: Change): Sense[] {
  return kind?.$case === 'units'
    ? kind.value.after.flatMap(({ judgement }) => judgement?.senses ?? [])
    : [];
}

async function apply(
  ledger: Ledger,
  change: Change,
  caller: Caller,
  chosen: ChosenSenses,
): Promise<void> {
  const { sentenceId, gold, kind } = change;
  const corpus = await corpusOfSentence(ledger.tx, sentenceId);
  const sentence = await readSentence(ledger.tx, writableLayer(corpus, caller, gold), sentenceId);
  if (kind?.$case === 'units')
    await new UnitEdit(ledger, corpus, sentence, chosen).apply(kind.value);
  if (kind?.$case === 'tokens') await changeTokens(ledger, corpus, sentence, kind.value);
}

async function changedSentences(
  db: Db,
  changes: readonly Change[],
  caller: Caller,
): Promise<Sentence[]> {
  const sentences: Sentence[] = [];
  for (const [id, gold] of new Map(changes.map((change) => [change.sentenceId, change.gold]))) {
    const corpus = await corpusOfSentence(db, id);
    sentences.push(
      sentenceMessage(await readSentence(db, layerFor(corpus, caller, gold), id), corpus.imported),
    );
  }
  return sentences;
}

export async function save(
  deps: Dependencies,
  request: SaveRequest,
  call: Call,
): Promise<SaveResponse> {
  check(request, deps.settings);
  const { key, changes, revision } = request;
  const { caller } = call;
  const chosen = await ChosenSenses.look(deps, changes.flatMap(sensesOf), revision, call);
  const saving = deps.write({ author: caller.name, key }, async (ledger) => {
    if (await isFirstTry(ledger.tx, request, caller.name)) {
      for (const change of changes) await apply(ledger, change, caller, chosen);
    }
    return {
      sentences: await changedSentences(ledger.tx, changes, caller),
      sequence: ledger.sequence,
    };
  });
  return saving.catch(async (error: unknown) => {
    throw error instanceof Clash ? await error.refusal(deps.store.read) : error;
  });
}
