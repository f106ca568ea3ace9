import { type Language, words } from '../language';

export const PORTUGUESE: Language = {
  leading: words('av dra sr sra'),
};
