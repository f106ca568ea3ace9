// What the DTD of WN-LMF 1.4 allows.

const words = (text: string): string[] => text.split(' ');

const METADATA = [
  ...words(
    'contributor coverage creator date description format identifier publisher relation rights ' +
      'source subject title type',
  ).map((name) => `dc:${name}`),
  ...words('status note confidenceScore'),
];

export interface ElementRule {
  /** The attributes that may come from a file's leftovers. The writer sets the others itself. */
  readonly attributes: readonly string[];
  readonly required?: readonly string[];
  /** Likewise, in the order that they must stand in. */
  readonly children?: readonly string[];
  /** The child that may stand only once. */
  readonly single?: string;
  readonly text?: boolean;
}

export const ELEMENTS: ReadonlyMap<string, ElementRule> = new Map(
  Object.entries<ElementRule>({
    Lexicon: {
      attributes: [...words('email version url citation logo'), ...METADATA],
      children: words('Requires LexicalEntry SyntacticBehaviour'),
    },
    Requires: { attributes: words('ref version url'), required: words('ref version') },
    LexicalEntry: {
      attributes: ['id', 'index', ...METADATA],
      required: ['id'],
      children: words('Lemma Form'),
      single: 'Lemma',
    },
    Lemma: {
      attributes: words('writtenForm script partOfSpeech'),
      required: words('writtenForm partOfSpeech'),
      children: words('Pronunciation Tag'),
    },
    Form: {
      attributes: words('id writtenForm script'),
      required: ['writtenForm'],
      children: words('Pronunciation Tag'),
    },
    Pronunciation: { attributes: words('xml:space variety notation phonemic audio'), text: true },
    Tag: { attributes: words('xml:space category'), required: ['category'], text: true },
    Sense: { attributes: ['lexicalized', ...METADATA], children: ['Count'] },
    Count: { attributes: ['xml:space', ...METADATA], text: true },
    Synset: { attributes: METADATA, children: ['ILIDefinition'], single: 'ILIDefinition' },
    Definition: { attributes: ['language', 'sourceSense', ...METADATA] },
    ILIDefinition: { attributes: ['xml:space', ...METADATA], text: true },
    Example: { attributes: ['language', ...METADATA] },
    SynsetRelation: { attributes: METADATA },
    SenseRelation: { attributes: METADATA },
    SyntacticBehaviour: {
      attributes: words('id subcategorizationFrame'),
      required: ['subcategorizationFrame'],
    },
  }),
);

export const PARTS_OF_SPEECH = words('n v a r s t c p x u');
export const ADJPOSITIONS = words('a ip p');

/** The attributes whose values are a closed list. */
export const VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ['partOfSpeech', PARTS_OF_SPEECH],
  ['xml:space', words('default preserve')],
  ['phonemic', words('true false')],
  ['lexicalized', words('true false')],
]);

const OF_BOTH =
  'antonym also similar other domain_topic has_domain_topic domain_region has_domain_region ' +
  'exemplifies is_exemplified_by feminine has_feminine masculine has_masculine young has_young ' +
  'diminutive has_diminutive augmentative has_augmentative anto_gradable anto_simple ' +
  'anto_converse agent instrument location result';

export const SYNSET_RELATIONS: ReadonlySet<string> = new Set(
  words(
    `${OF_BOTH} hypernym hyponym instance_hypernym instance_hyponym holonym meronym holo_location ` +
      'holo_member holo_part holo_portion holo_substance mero_location mero_member mero_part ' +
      'mero_portion mero_substance attribute be_in_state state_of causes is_caused_by entails ' +
      'is_entailed_by subevent is_subevent_of classifies classified_by restricts restricted_by ' +
      'manner_of in_manner eq_synonym ir_synonym role patient direction source_direction ' +
      'target_direction involved involved_agent involved_direction involved_instrument ' +
      'involved_location involved_patient involved_result involved_source_direction ' +
      'involved_target_direction co_role co_agent_instrument co_agent_patient co_agent_result ' +
      'co_instrument_agent co_instrument_patient co_instrument_result co_patient_agent ' +
      'co_patient_instrument co_result_agent co_result_instrument',
  ),
);

export const SENSE_RELATIONS: ReadonlySet<string> = new Set(
  words(
    `${OF_BOTH} participle pertainym derivation simple_aspect_ip simple_aspect_pi ` +
      'secondary_aspect_ip secondary_aspect_pi metaphor has_metaphor metonym has_metonym material ' +
      'event by_means_of undergoer property state uses destination body_part vehicle',
  ),
);
