import { Role } from '@proto/access/v1/access';
import type { Catalog } from '../core/catalog';
import type { Session } from '../core/session';
import { onlyEditorsOf } from '../core/who-may';

/** Who may change the team's checks, if the user may not. */
export function checksRefusal(session: Session, catalog: Catalog): string | undefined {
  const edits = catalog.wordnets().some(({ id }) => session.canEdit(id));
  if (edits || session.has(Role.ADMINISTRATOR)) return undefined;
  return onlyEditorsOf('a wordnet', 'add, change or delete the team’s checks');
}
