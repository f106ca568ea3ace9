import type { Wordnet } from '@proto/lexicon/v1/model';

/** What a wordnet says of itself besides its label and licence. WN-LMF has the same names. */
export const METADATA_FIELDS = ['version', 'email', 'url', 'citation'] as const;

export type Metadata = Pick<Wordnet, (typeof METADATA_FIELDS)[number]>;

/** The texts of a wordnet that its editors may set. */
export const TEXT_SETTINGS = ['label', 'licence', ...METADATA_FIELDS] as const;
