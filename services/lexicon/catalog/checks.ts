import { FormulaError } from '@libs/mlwn/formula-error';
import { parse } from '@libs/mlwn/parser';
import { relationNames } from '@libs/mlwn/relation-names';
import { HydraError } from '@libs/platform/errors';
import { type Caller, mayEdit } from '@libs/platform/rpc/caller';
import { overLimit, type Settings } from '@libs/platform/settings';
import { Role } from '@proto/access/v1/access';
import { CommitKind } from '@proto/lexicon/v1/commit';
import { Check } from '@proto/lexicon/v1/model';
import { cleanText } from '../editing/clean-text';
import type { ChangeReport } from '../history/committer';
import { entryName, type StoredCatalog } from '../storage/catalog';
import { counted, quoted } from '../wording/labels';
import { invalid } from '../wording/refusals';
import type { WorkingCopy } from '../working-copy/working-copy';

const MAX_NAME_LENGTH = 100;

function checkFormula(formula: string, catalog: StoredCatalog, settings: Settings): void {
  if (formula.length > settings.maxFormulaLength) {
    const what = `The formula has ${counted(formula.length, 'character')}`;
    throw overLimit(settings, 'maxFormulaLength', what);
  }
  try {
    parse(formula, {
      relations: relationNames(catalog.relations),
      maxDepth: settings.maxFormulaDepth,
    });
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const { message, start, end, line, column, suggestion } = error;
    throw invalid(message, { start, end, line, column, suggestion });
  }
}

/** The checks belong to those who edit a wordnet. */
export function requireCheckEditor(catalog: StoredCatalog, caller: Caller): void {
  if (caller.role > Role.EDITOR) return;
  if (catalog.contents.wordnets.some(({ id }) => mayEdit(caller, id))) return;
  throw new HydraError(
    'permission_denied',
    'Only an administrator or the editor of a wordnet may change the team’s checks. ' +
      'An administrator can give you a wordnet.',
  );
}

/** A wordnet turns checks off by name, and remembers that in case a deleted one is brought back. */
function turnOnEverywhere(catalog: StoredCatalog, name: string): void {
  for (const wordnet of catalog.contents.wordnets) {
    const disabledChecks = wordnet.disabledChecks.filter((code) => code !== name);
    if (disabledChecks.length === wordnet.disabledChecks.length) continue;
    catalog.put({ wordnet: { ...wordnet, disabledChecks } });
  }
}

export function saveCheck(
  { catalog }: WorkingCopy,
  given: Check,
  caller: Caller,
  settings: Settings,
): ChangeReport {
  requireCheckEditor(catalog, caller);
  const name = cleanText(given.name, settings).replace(/\s+/g, ' ');
  if (name === '' || name.length > MAX_NAME_LENGTH) {
    throw invalid(`A check needs a name of up to ${MAX_NAME_LENGTH} characters.`);
  }
  if (/^[EW]\d{3}$/i.test(name)) throw invalid(`Names like ${name} are kept for built-in checks.`);
  checkFormula(given.formula, catalog, settings);
  const check = { ...given, name, description: cleanText(given.description, settings) };
  const isNew = !catalog.entry(entryName({ check }));
  catalog.put({ check });
  if (isNew) turnOnEverywhere(catalog, name);
  const verb = isNew ? 'Added' : 'Changed';
  return { kind: CommitKind.CATALOG, summary: `${verb} the check ${quoted(name)}`, guarded: [] };
}

export function deleteCheck({ catalog }: WorkingCopy, name: string, caller: Caller): ChangeReport {
  requireCheckEditor(catalog, caller);
  const entry = entryName({ check: Check.fromPartial({ name }) });
  if (!catalog.entry(entry))
    throw new HydraError('not_found', `There is no check ${quoted(name)}.`);
  catalog.remove(entry);
  return { kind: CommitKind.CATALOG, summary: `Deleted the check ${quoted(name)}`, guarded: [] };
}
