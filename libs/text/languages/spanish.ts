import { type Language, words } from '../language';

export const SPANISH: Language = {
  leading: words('av dra núm pág sr sra srta sta ud uds'),
};
