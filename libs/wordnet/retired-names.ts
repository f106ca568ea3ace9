import { NameKind, type Synset } from '@proto/lexicon/v1/model';

/** The ILIs that a synset does not go by, but which still lead to it. */
export function retiredIlis({ retiredNames }: Pick<Synset, 'retiredNames'>): string[] {
  return retiredNames.filter(({ kind }) => kind === NameKind.ILI).map(({ name }) => name);
}
