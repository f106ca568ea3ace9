// What the readers of morphologies share.
import type { FlawKind, Flaws } from '@libs/platform/files/flaws';
import type { TextOptions } from '@libs/platform/files/text';
import { overLimit, type Settings } from '@libs/platform/settings';
import type { MorphologyKind } from '@proto/lexicon/v1/model';
import { FLAWS as WORDNET_FLAWS } from '../../formats/reading/flaw-kinds';

export type Limits = Pick<Settings, 'maxFileBytes' | 'maxMorphologyEntries'>;

export interface ReadContext extends TextOptions {
  readonly flaws: Flaws;
  readonly limits: Limits;
  /** A folder that the caller removes. */
  readonly scratch: string;
}

export interface Content {
  readonly name: string;
  readonly kind: MorphologyKind;
  readonly entryCount: number;
  /** Encoded `ReadMorphologyResponse`s. */
  readonly pieces: readonly Uint8Array[];
}

const kind = (code: string, message: string): FlawKind => ({ code, message });

export const FLAWS = {
  faultyRow: WORDNET_FLAWS.faultyRow,
  skippedFile: kind('skipped-file', 'A file is no part of the morphology. It is skipped.'),
  lemmaFirst: kind(
    'lemma-first',
    'A list is read with its lemmas first. If that is wrong, give it a header.',
  ),
  doubtfulOrder: kind(
    'doubtful-order',
    'A list is read with its forms first, but they look like lemmas. Give it a header.',
  ),
  unknownTag: kind('unknown-tag', 'A tag is not known. Its form has no part of speech.'),
  longWord: kind('long-word', 'A form or lemma is too long to be a word. It is left out.'),
  cutShort: kind(
    'cut-short',
    'A dictionary has far fewer stems than it says. It may be cut short.',
  ),
} as const;

export function checkEntryCount(count: number, file: string, limits: Limits): void {
  if (count <= limits.maxMorphologyEntries) return;
  throw overLimit(limits, 'maxMorphologyEntries', `${file} has too many entries`);
}
