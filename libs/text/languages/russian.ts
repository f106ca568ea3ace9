import { type Language, words } from '../language';

export const RUSSIAN: Language = {
  leading: words('акад гл доц им проф св см стр тов ул'),
  closing: words('гг др млн млрд руб тыс'),
};
