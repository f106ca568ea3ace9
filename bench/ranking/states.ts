// `npm run fit -- --states`: writes the default model's states for SemCor's units and their senses,
// from which projection.py learns.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import type { Network } from '../../services/annotation/encoder/running/network';
import { glossText, sentenceText } from '../../services/annotation/encoder/vectors/texts';
import { Profiles } from '../../services/annotation/ranking/evidence/profiles';
import { indicesOf } from '../../services/annotation/ranking/memory/choices';
import { MARGIN, splitWords } from '../../services/annotation/ranking/memory/words';
import { answersOf } from '../../services/annotation/suggestions/evaluation';
import { HELD_OUT, splitSemcor } from './semcor';
import { withWordNet } from './wordnet';

const FOLDER = packageFile('.cache', 'fit', 'states');

/** Rows of a word's states and its whole text's, as `NAME.f32`, with a line about each in `NAME.jsonl`. */
class Table {
  private readonly files: number[];

  constructor(name: string) {
    this.files = ['f32', 'jsonl'].map((kind) =>
      openSync(path.join(FOLDER, `${name}.${kind}`), 'w'),
    );
  }

  add(word: Float32Array, whole: Float32Array, about: object): void {
    for (const states of [word, whole]) writeFileSync(this.files[0], states);
    writeFileSync(this.files[1], `${JSON.stringify(about)}\n`);
  }

  close(): void {
    this.files.forEach((file) => closeSync(file));
  }
}

export function writeStates(network: Network): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  return withWordNet(async (senses) => {
    const texts = (await splitSemcor(senses))(true);
    const [uses, glosses] = [new Table('uses'), new Table('glosses')];
    const profiles = new Profiles(senses);
    const written = new Set<number>();
    for (const layer of await texts.layers()) {
      for await (const document of texts.documents(layer)) {
        const units = await texts.unitsToRank(layer, document);
        const ids = new Set<number>();
        for (const sentence of document) {
          const open = units
            .splice(0, sentence.units.length)
            .map((unit, at) => ({ ...unit, right: answersOf(sentence.units[at]) }))
            .filter(({ candidates }) => candidates.length > 1)
            .filter(({ candidates, right }) => candidates.some((c) => right.includes(c.synsetId)));
          if (open.length === 0) continue;
          const states = await network.read(sentenceText(sentence.tokens.map(({ form }) => form)));
          for (const { tokenIds, candidates, right } of open) {
            uses.add(states.words[indicesOf(sentence, tokenIds)[0]], states.whole, {
              source: layer === HELD_OUT ? 'held-out' : 'training',
              document: sentence.documentId,
              candidates: candidates.map(({ synsetId }) => synsetId),
              counts: candidates.map(({ count }) => count),
              right,
            });
            for (const { synsetId } of candidates) if (!written.has(synsetId)) ids.add(synsetId);
          }
        }
        const entries = await profiles.entriesOf([...ids], 0);
        for (const { id, words, definition, usages } of [...ids].flatMap(
          (each) => entries.get(each) ?? [],
        )) {
          written.add(id);
          const gloss = await network.read(glossText(words, definition));
          glosses.add(gloss.words[0], gloss.whole, { id });
          for (const { example, first } of usages.slice(0, 2)) {
            const states = await network.read(sentenceText(splitWords(example)));
            uses.add(states.words[first - MARGIN], states.whole, {
              source: 'example',
              right: [id],
            });
          }
        }
        console.error(`${written.size} synsets`);
      }
    }
    uses.close();
    glosses.close();
  });
}
