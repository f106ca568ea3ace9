import { type Language, words } from '../language';

export const FRENCH: Language = {
  leading: words('av cf mgr mlle mm mme ste'),
  proclitic: /^([cdjlmnst]|(jus|lors|puis|quoi)?qu)['’](?=\p{L})/iu,
};
