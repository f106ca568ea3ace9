import { createRequire } from 'node:module';
import type { Model, WinkMethods } from 'wink-nlp';

/** wink keeps every word that it has met, and has room for a million. */
const MOST_WORDS = 200_000;

let start: (() => WinkMethods) | undefined;
let wink: WinkMethods | undefined;
const met = new Set<string>();

/** The model takes a third of a second to load, which only English plain text should pay. */
function load(): () => WinkMethods {
  const require = createRequire(__filename);
  const create = require('wink-nlp') as (model: Model, pipe: string[]) => WinkMethods;
  const model = require('wink-eng-lite-web-model') as Model & { metaCER(): unknown };
  // Each call of this loader escapes its last result again, which doubles its size.
  const meta = model.metaCER();
  return () => create({ ...model, metaCER: () => meta }, ['pos']);
}

/** A tagger that has room for these words. */
export function winkFor(words: readonly string[]): WinkMethods {
  if (!wink || met.size > MOST_WORDS) {
    wink = (start ??= load())();
    met.clear();
  }
  for (const word of words) met.add(word);
  return wink;
}
