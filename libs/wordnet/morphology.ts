import { type Morphology, MorphologyKind } from '@proto/lexicon/v1/model';

/** Such as `form list`. */
export function kindName({ kind }: Morphology): string {
  if (kind === MorphologyKind.HUNSPELL) return 'Hunspell dictionary';
  return kind === MorphologyKind.TREEBANK ? 'treebank' : 'form list';
}

/** Such as `78,238 stems`. */
export function sizeOf({ kind, entryCount }: Morphology): string {
  const noun = kind === MorphologyKind.HUNSPELL ? 'stem' : 'form';
  return `${entryCount.toLocaleString('en')} ${noun}${entryCount === 1 ? '' : 's'}`;
}

/** Such as `a treebank of 5,120 forms`. */
export function describeMorphology(morphology: Morphology): string {
  return `a ${kindName(morphology)} of ${sizeOf(morphology)}`;
}
