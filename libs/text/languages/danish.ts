import { type Language, words } from '../language';

export const DANISH: Language = {
  leading: words('bl.a ca dvs evt f.eks fru hhv hr iflg inkl jf kl nr pga pr skt'),
  closing: words('kr mdr mia mill mio m.fl m.m osv pct stk'),
};
