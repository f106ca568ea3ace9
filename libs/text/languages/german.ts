import { type Language, words } from '../language';

export const GERMAN: Language = {
  leading: words('abb bzw ca evtl fr ggf hr nr sog str vgl z.b'),
  closing: words('jh mio mrd usw'),
  capitalNouns: true,
  dottedOrdinals: true,
};
