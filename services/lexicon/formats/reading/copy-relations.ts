import type { Synset } from '@proto/lexicon/v1/model';
import { iliKey } from '@libs/wordnet/cili';

/**
 * Gives `synsets` each link between two synsets of `model` whose ends both have an equivalent among
 * them. Links between literals are about the other language's words, so they stay behind.
 */
export function copyRelations(model: readonly Synset[], synsets: readonly Synset[]): void {
  const byIli = new Map<string, Synset>();
  for (const synset of synsets) {
    const key = iliKey(synset.ili);
    if (key !== '' && !byIli.has(key)) byIli.set(key, synset);
  }
  const equivalents = new Map(model.map(({ id, ili }) => [id, byIli.get(iliKey(ili))]));
  for (const { source, relation, target } of model.flatMap((synset) => synset.links)) {
    const [from, to] = [equivalents.get(source), equivalents.get(target)];
    if (!from || !to || from === to) continue;
    const link = { source: from.id, relation, target: to.id, extra: '' };
    const present = from.links.some(
      (other) => other.source === from.id && other.relation === relation && other.target === to.id,
    );
    if (!present) from.links.push(link);
  }
}
