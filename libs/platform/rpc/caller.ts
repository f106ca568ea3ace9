import { Role } from '@proto/access/v1/access';
import { HydraError } from '../errors';
import { type MethodDefinition, smallOption } from './definition';

/** Who is calling. It travels in call metadata, never in a request's fields. */
export interface Caller {
  /** What work is signed with and stored under. No two accounts get the same one unasked. */
  readonly name: string;
  /** The name that they sign in with, if they have an account. It does not leave the gateway. */
  readonly account?: string;
  readonly role: Role;
  /** The wordnets that an editor may change, or that an annotator contributes to. */
  readonly wordnets: readonly string[];
  /** Set for a visitor who gets only the published wordnet: the `stamp` of that publication. */
  readonly publication?: string;
}

/** What an account may be, from the least to the most. */
export const ACCOUNT_ROLES: readonly Role[] = [
  Role.READER,
  Role.ANNOTATOR,
  Role.CONTRIBUTOR,
  Role.EDITOR,
  Role.ADMINISTRATOR,
];

/** The name of a caller who has given none. No account may have it. */
export const ANONYMOUS = 'anonymous';

/** Someone who has not signed in. Nobody can sign work with this name, so no private work is theirs. */
export const VISITOR: Caller = { name: 'Anonymous', role: Role.READER, wordnets: [] };

/** Has no role, so that a check which knows nothing of publications refuses them. */
export function publishedVisitor(publication: string): Caller {
  return { ...VISITOR, role: Role.UNSPECIFIED, publication };
}

export const SERVICE_CALLER: Caller = { name: 'hydra', role: Role.SERVICE, wordnets: [] };

/** The numbers of the options in `hydra.access.v1`. */
const ROLE_OPTION = 51000;
const PUBLISHED_OPTION = 51010;

export function requiredRole(method: MethodDefinition): Role {
  return smallOption(method, ROLE_OPTION) ?? Role.UNSPECIFIED;
}

/** Whether the visitors of a published wordnet may call it. */
export function isPublished(method: MethodDefinition): boolean {
  return smallOption(method, PUBLISHED_OPTION) === 1;
}

export function mustSignIn(): HydraError {
  return new HydraError('unauthenticated', 'Sign in first, or send a token.');
}

/** Refuses a caller to whom a method's proto does not open it. */
export function requireAccess(caller: Caller, method: MethodDefinition): void {
  if (caller.publication === undefined) return requireRole(caller, requiredRole(method));
  if (!isPublished(method)) throw mustSignIn();
}

export function roleName(role: Role): string {
  return Role[role].toLowerCase();
}

/** The role as people know it. It is not for comparing. */
export function accountRole({ role, wordnets }: Pick<Caller, 'role' | 'wordnets'>): Role {
  return role === Role.ANNOTATOR && wordnets.length > 0 ? Role.CONTRIBUTOR : role;
}

/** Refuses a caller below the role. No role at all means that nobody may pass. */
export function requireRole(caller: Caller, role: Role): void {
  if (role === Role.UNSPECIFIED)
    throw new HydraError('permission_denied', 'This method is closed.');
  if (caller.role >= role) return;
  const own = roleName(accountRole(caller));
  throw new HydraError(
    'permission_denied',
    `This needs the ${roleName(role)} role, and you have the ${own} role.`,
    { reason: 'role_needed', values: { needed: roleName(role), role: own } },
  );
}

export function mayEdit(caller: Caller, wordnet: string): boolean {
  return caller.role === Role.EDITOR
    ? caller.wordnets.includes(wordnet)
    : caller.role > Role.EDITOR;
}

export function requireEditor(caller: Caller, wordnet: string): void {
  if (mayEdit(caller, wordnet)) return;
  throw new HydraError(
    'permission_denied',
    `You are not an editor of the wordnet "${wordnet}". An administrator can make you one.`,
  );
}
