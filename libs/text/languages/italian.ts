import { type Language, words } from '../language';

export const ITALIAN: Language = {
  leading: words('avv dott ing sig'),
  proclitic: /^([cdlmnstv]|un|(a|co|da|de|ne|que|su)ll|quest)['’](?=\p{L})/iu,
};
