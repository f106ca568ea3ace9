import { Role } from '@proto/access/v1/access';
import type { Session } from '../core/session';

/** Says who may write to a layer, if this person may not; else it is empty. */
export function layerRefusal(session: Session, layer: { gold: boolean; wordnet: string }): string {
  if (layer.gold) {
    return session.canEdit(layer.wordnet)
      ? ''
      : `Only an editor of the wordnet “${layer.wordnet}” may change the gold layer.`;
  }
  return session.has(Role.ANNOTATOR)
    ? ''
    : 'Only annotators and editors may change a corpus. An administrator can give you that role.';
}
