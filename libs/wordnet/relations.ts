import { type Link, type Relation, type RelationEnds, Sort } from '@proto/lexicon/v1/model';

const SYNSETS: RelationEnds[] = [{ source: Sort.SYNSET, target: Sort.SYNSET }];
const LITERALS: RelationEnds[] = [{ source: Sort.LITERAL, target: Sort.LITERAL }];
const EITHER = [...SYNSETS, ...LITERALS];
const ANY = [...EITHER, { source: Sort.LITERAL, target: Sort.SYNSET }];

type Row = [name: string, inverse: string, ends: RelationEnds[], acyclic?: 'acyclic'];

/** Every relation of WN-LMF 1.4 and Hydra's `bg_derivative`, the most used first. */
const ROWS: Row[] = [
  ['hypernym', 'hyponym', SYNSETS, 'acyclic'],
  ['instance_hypernym', 'instance_hyponym', SYNSETS, 'acyclic'],
  ['holo_part', 'mero_part', SYNSETS, 'acyclic'],
  ['holo_member', 'mero_member', SYNSETS, 'acyclic'],
  ['holo_substance', 'mero_substance', SYNSETS, 'acyclic'],
  ['antonym', 'antonym', EITHER],
  ['similar', 'similar', EITHER],
  ['also', 'also', EITHER],
  ['causes', 'is_caused_by', SYNSETS],
  ['entails', 'is_entailed_by', SYNSETS],
  ['attribute', 'attribute', SYNSETS],
  // BalkaNet's wordnets hold these word-level relations between synsets.
  ['derivation', 'derivation', EITHER],
  ['bg_derivative', 'bg_derivative', EITHER],
  ['pertainym', '', EITHER],
  ['participle', 'is_participle_of', EITHER],
  ['domain_topic', 'has_domain_topic', ANY],
  ['domain_region', 'has_domain_region', ANY],
  ['exemplifies', 'is_exemplified_by', ANY],
  ['holo_portion', 'mero_portion', SYNSETS, 'acyclic'],
  ['holo_location', 'mero_location', SYNSETS, 'acyclic'],
  ['holonym', 'meronym', SYNSETS],
  ['subevent', 'is_subevent_of', SYNSETS],
  ['be_in_state', 'state_of', SYNSETS],
  ['manner_of', 'in_manner', SYNSETS],
  ['classifies', 'classified_by', SYNSETS],
  ['restricts', 'restricted_by', SYNSETS],
  ['eq_synonym', 'eq_synonym', SYNSETS],
  ['ir_synonym', 'ir_synonym', SYNSETS],
  ['role', 'involved', SYNSETS],
  ['agent', 'involved_agent', EITHER],
  ['patient', 'involved_patient', SYNSETS],
  ['result', 'involved_result', EITHER],
  ['instrument', 'involved_instrument', EITHER],
  ['location', 'involved_location', EITHER],
  ['direction', 'involved_direction', SYNSETS],
  ['source_direction', 'involved_source_direction', SYNSETS],
  ['target_direction', 'involved_target_direction', SYNSETS],
  ['co_role', 'co_role', SYNSETS],
  ['co_agent_patient', 'co_patient_agent', SYNSETS],
  ['co_agent_instrument', 'co_instrument_agent', SYNSETS],
  ['co_agent_result', 'co_result_agent', SYNSETS],
  ['co_patient_instrument', 'co_instrument_patient', SYNSETS],
  ['co_result_instrument', 'co_instrument_result', SYNSETS],
  ['feminine', 'has_feminine', EITHER],
  ['masculine', 'has_masculine', EITHER],
  ['young', 'has_young', EITHER],
  ['diminutive', 'has_diminutive', EITHER],
  ['augmentative', 'has_augmentative', EITHER],
  ['anto_gradable', 'anto_gradable', EITHER],
  ['anto_simple', 'anto_simple', EITHER],
  ['anto_converse', 'anto_converse', EITHER],
  ['simple_aspect_ip', 'simple_aspect_pi', LITERALS],
  ['secondary_aspect_ip', 'secondary_aspect_pi', LITERALS],
  ['metaphor', 'has_metaphor', LITERALS],
  ['metonym', 'has_metonym', LITERALS],
  ['material', '', LITERALS],
  ['event', '', LITERALS],
  ['by_means_of', '', LITERALS],
  ['undergoer', '', LITERALS],
  ['property', '', LITERALS],
  ['state', '', LITERALS],
  ['uses', '', LITERALS],
  ['destination', '', LITERALS],
  ['body_part', '', LITERALS],
  ['vehicle', '', LITERALS],
  ['other', '', ANY],
];

export const BUILT_IN_RELATIONS: readonly Relation[] = ROWS.map(
  ([name, inverse, ends, acyclic]) => ({ name, inverse, ends, acyclic: acyclic !== undefined }),
);

/** Relations that follow from the data's shape. No link is stored under these names. */
export const STRUCTURAL_RELATIONS: readonly string[] = [
  'literal',
  'usage',
  'snote',
  'lnote',
  'ili',
];

/**
 * Hydra's and BalkaNet's names, with the WN-LMF name of what they mean. WN-LMF has other relations
 * called `holo_portion`, `mero_portion`, `subevent` and `be_in_state`: a link always carries
 * WN-LMF's meaning of its name, and in a formula such a name follows both.
 */
export const HYDRA_NAMES: ReadonlyMap<string, string> = new Map([
  ['holo_portion', 'holo_substance'],
  ['mero_portion', 'mero_substance'],
  ['subevent', 'entails'],
  ['be_in_state', 'attribute'],
  ['derived', 'pertainym'],
  ['category_domain', 'domain_topic'],
  ['category_member', 'has_domain_topic'],
  ['region_domain', 'domain_region'],
  ['region_member', 'has_domain_region'],
  ['usage_domain', 'exemplifies'],
  ['usage_member', 'is_exemplified_by'],
  // Between two verbs `similar` is called `verb_group`, otherwise `similar_to`.
  ['verb_group', 'similar'],
  ['similar_to', 'similar'],
  ['near_antonym', 'antonym'],
  ['also_see', 'also'],
  ['eng_derivative', 'derivation'],
]);

/** A relation, followed in its stored direction or against it. */
export interface DirectedRelation {
  readonly relation: Relation;
  readonly inverted: boolean;
}

/** The built-in relations together with those that a store defines. */
export class RelationTable {
  readonly relations: readonly Relation[];
  private readonly byName = new Map<string, DirectedRelation>();

  constructor(defined: readonly Relation[] = []) {
    this.relations = [...BUILT_IN_RELATIONS, ...defined];
    for (const relation of this.relations) {
      if (relation.inverse) this.byName.set(relation.inverse, { relation, inverted: true });
      this.byName.set(relation.name, { relation, inverted: false });
    }
  }

  /** Looks up a relation's name or its inverse's. Hydra's names are not translated. */
  find(name: string): DirectedRelation | undefined {
    return this.byName.get(name);
  }

  /** The link in its stored direction, or undefined if its relation is unknown. */
  stored(link: Link): Link | undefined {
    const found = this.byName.get(link.relation);
    if (!found?.inverted) return found && link;
    return { ...link, source: link.target, relation: found.relation.name, target: link.source };
  }

  /** The sorts that a link of this name may lead to from an object of the given sort. */
  targetSorts(name: string, source: Sort): Sort[] {
    const found = this.byName.get(name);
    if (!found) return [];
    const [from, to] = found.inverted
      ? (['target', 'source'] as const)
      : (['source', 'target'] as const);
    return found.relation.ends.filter((ends) => ends[from] === source).map((ends) => ends[to]);
  }
}

/** What people read for the built-in relations' directions that have no name. */
const INVERSE_LABELS: ReadonlyMap<string, string> = new Map([
  ['pertainym', 'pertainym of'],
  ['material', 'material of'],
  ['event', 'event of'],
  ['by_means_of', 'means of'],
  ['undergoer', 'undergoer of'],
  ['property', 'property of'],
  ['uses', 'used by'],
  ['destination', 'destination of'],
  ['body_part', 'body part of'],
  ['vehicle', 'vehicle of'],
]);

/** A relation's name for people. Formulas and the API write a direction that has none as `~name`. */
export function relationLabel(name: string): string {
  if (!name.startsWith('~')) return name;
  return INVERSE_LABELS.get(name.slice(1)) ?? `incoming ${name.slice(1)}`;
}

export function isOwnInverse(relation: Relation): boolean {
  return relation.name === relation.inverse;
}
