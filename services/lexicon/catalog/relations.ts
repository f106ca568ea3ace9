import { relationNames } from '@libs/mlwn/relation-names';
import { CommitKind } from '@proto/lexicon/v1/commit';
import { type Relation, Sort } from '@proto/lexicon/v1/model';
import type { ChangeReport } from '../history/committer';
import type { StoredCatalog } from '../storage/catalog';
import { quoted } from '../wording/labels';
import { invalid, repeated } from '../wording/refusals';
import type { WorkingCopy } from '../working-copy/working-copy';

export function requireFreeNames(catalog: StoredCatalog, { name, inverse }: Relation): void {
  const taken = [name, inverse].find((each) => relationNames(catalog.relations).has(each));
  if (taken) throw repeated(`There is already a relation named ${taken}.`);
}

export function defineRelation({ catalog }: WorkingCopy, given: Relation): ChangeReport {
  const { name, inverse, acyclic } = given;
  for (const each of inverse ? [name, inverse] : [name]) {
    if (/^[a-z][a-z0-9_]{0,63}$/.test(each)) continue;
    throw invalid(
      `${quoted(each)} cannot name a relation: use up to 64 lower-case Latin letters, digits ` +
        'and “_”, starting with a letter.',
    );
  }
  requireFreeNames(catalog, given);
  if (name === inverse && acyclic) {
    throw invalid('A relation that is its own inverse cannot be free of cycles.');
  }
  const pairs = given.ends.length ? given.ends : [{ source: Sort.SYNSET, target: Sort.SYNSET }];
  if (pairs.some(({ source, target }) => ![source, target].every((sort) => sort && Sort[sort]))) {
    throw invalid('Each end of a relation is a synset, a literal or a note.');
  }
  const mirrored = pairs.map(({ source, target }) => ({ source: target, target: source }));
  const all = name === inverse ? [...pairs, ...mirrored] : pairs;
  const ends = [...new Map(all.map((pair) => [`${pair.source} ${pair.target}`, pair])).values()];
  catalog.put({ relation: { name, inverse, ends, acyclic } });
  return { kind: CommitKind.CATALOG, summary: `Defined the relation ${name}` };
}
