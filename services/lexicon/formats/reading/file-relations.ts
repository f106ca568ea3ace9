import type { Relation, Sort } from '@proto/lexicon/v1/model';
import { type DirectedRelation, HYDRA_NAMES, RelationTable } from '@libs/wordnet/relations';
import { STRUCTURAL_RELATIONS } from '@libs/wordnet/relations';

/** The relations that a file's links name: built in, the store's, or new. */
export class FileRelations {
  /** The file's relations that the store lacks. */
  readonly defined: Relation[] = [];
  private readonly table: RelationTable;
  private readonly own = new Map<string, DirectedRelation>();
  private readonly undeclared = new Set<Relation>();

  constructor(stored: readonly Relation[]) {
    this.table = new RelationTable(stored);
  }

  /** Takes a definition from the file, unless the name is in use. */
  declare(relation: Relation): void {
    if (this.find(relation.name) || relationName(relation.name) !== relation.name) return;
    const { inverse } = relation;
    const usable = relationName(inverse) === inverse && !this.find(inverse);
    this.define({ ...relation, inverse: usable ? inverse : '' });
  }

  /** Defines the relation if nobody has. A name that WN-LMF has keeps WN-LMF's meaning. */
  named(written: string): DirectedRelation {
    const name = relationName(written);
    const known = this.find(written) ?? this.find(name);
    if (known) return known;
    const relation = { name, inverse: '', ends: [], acyclic: false };
    this.undeclared.add(relation);
    return this.define(relation);
  }

  /** Whether the relation is known only from its use. It then comes to allow these ends. */
  learnsFrom(relation: Relation, source: Sort, target: Sort): boolean {
    if (this.undeclared.size === 0 || !this.undeclared.has(relation)) return false;
    if (!relation.ends.some((ends) => ends.source === source && ends.target === target)) {
      relation.ends.push({ source, target });
    }
    return true;
  }

  private find(name: string): DirectedRelation | undefined {
    return (
      this.table.find(name) ?? this.own.get(name) ?? this.table.find(HYDRA_NAMES.get(name) ?? '')
    );
  }

  private define(relation: Relation): DirectedRelation {
    const directed = { relation, inverted: false };
    this.defined.push(relation);
    if (relation.inverse) this.own.set(relation.inverse, { relation, inverted: true });
    this.own.set(relation.name, directed);
    return directed;
  }
}

/** The nearest name that a formula can spell. */
function relationName(written: string): string {
  const words = written.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['other'];
  const plain = /^[a-z][a-z0-9_]{0,63}$/.test(written);
  const name = plain ? written : [...words.join('_')].slice(0, 60).join('');
  return /^\p{N}/u.test(name) || STRUCTURAL_RELATIONS.includes(name) ? `rel_${name}` : name;
}
