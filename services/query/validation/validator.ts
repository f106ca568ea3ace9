import { HydraError } from '@libs/platform/errors';
import type { Progress } from '@proto/files/v1/files';
import { type Check as OwnCheck, Sort } from '@proto/lexicon/v1/model';
import type { CheckResult, Finding } from '@proto/query/v1/validation';
import type { Evaluator } from '../formulas/evaluator';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { summaryOf } from '../views/summaries';
import { type Check, type Fault, label, matching } from './check';
import { CHECKS } from './checks';

export interface Report {
  readonly checks: CheckResult[];
  /** How many findings there are. */
  readonly total: number;
  findings(start: number, end: number): Finding[];
}

function ownCheck({ name, formula, description, error }: OwnCheck): Check {
  const title = description || name;
  const explain = (snapshot: Snapshot, node: number): string =>
    `${label(snapshot, node)} — ${title}`;
  return { code: name, error, title, remedy: '', ...matching(formula, explain) };
}

function byObjects(snapshot: Snapshot, a: Fault, b: Fault): number {
  const at = a.nodes.findIndex((node, place) => node !== b.nodes[place]);
  return at < 0 ? 0 : snapshot.idOf(a.nodes[at]) - snapshot.idOf(b.nodes[at] ?? 0);
}

/** What the built-in checks found, so that paging and further readers of a revision cost nothing. */
const found = new WeakMap<Snapshot, Map<string, Fault[]>>();

/** Runs one check or all, on one wordnet or on all, except where it is turned off. */
export async function validate(
  snapshot: Snapshot,
  evaluator: Evaluator,
  { wordnet = '', code = '' }: { wordnet?: string; code?: string },
  signal?: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Report> {
  const { catalog } = snapshot;
  const wordnets = wordnet ? [catalog.requireWordnet(wordnet)] : [...catalog.wordnets.values()];
  const available = [...CHECKS, ...catalog.ownChecks.map(ownCheck)];
  const all = available
    .filter((check) => !code || check.code === code)
    .sort((a, b) => Number(b.error ?? false) - Number(a.error ?? false));
  if (all.length === 0) {
    const codes = available.map((check) => check.code).join(', ');
    throw new HydraError('not_found', `There is no check "${code}". The checks are: ${codes}.`);
  }
  const pacer = new Pacer(signal);
  const everySynset = snapshot.objects(Sort.SYNSET).nodes();

  async function run(check: Check, ids: ReadonlySet<string>): Promise<Fault[]> {
    const covered = (node: number): boolean => ids.has(snapshot.wordnetOf(node));
    const synsets = ids.size === catalog.wordnets.size ? everySynset : everySynset.filter(covered);
    const select = async (formula: string): Promise<Int32Array> => {
      const timed = !CHECKS.includes(check);
      return (await evaluator.select(snapshot, formula, { signal, timed })).nodes();
    };
    const faults = await check.find({ snapshot, pacer, synsets, select });
    return faults
      .filter(({ nodes }) => covered(nodes[0]))
      .sort((a, b) => byObjects(snapshot, a, b));
  }

  const known = found.get(snapshot) ?? new Map<string, Fault[]>();
  found.set(snapshot, known);
  const checks: CheckResult[] = [];
  const listed: { result: CheckResult; fault: Fault }[] = [];
  for (const check of all) {
    const on = wordnets.filter(({ disabledChecks }) => !disabledChecks.includes(check.code));
    const own = !CHECKS.includes(check);
    const result: CheckResult = {
      code: check.code,
      severity: check.error ? 'error' : 'warning',
      title: check.title,
      remedy: check.remedy,
      formula: check.formula ?? '',
      own,
      disabled: on.length === 0 && wordnets.length > 0,
      count: 0,
      fault: '',
    };
    onProgress?.({ stage: 'Checking', fraction: checks.length / all.length });
    checks.push(result);
    if (on.length === 0) continue;
    if (pacer.due) await pacer.pause();
    try {
      const ids = on.map(({ id }) => id);
      const key = JSON.stringify([check.code, own, ids]);
      const faults = known.get(key) ?? (await run(check, new Set(ids)));
      // A team's check may ask for `tagged`, which changes within a revision.
      if (!own) known.set(key, faults);
      result.count = faults.length;
      for (const fault of faults) listed.push({ result, fault });
    } catch (error) {
      // One user's formula must not keep everyone from the other checks.
      if (!own || signal?.aborted || !(error instanceof HydraError)) throw error;
      result.fault = error.message;
    }
  }
  return {
    checks,
    total: listed.length,
    findings: (start, end) =>
      listed.slice(start, end).map(({ result, fault }) => ({
        code: result.code,
        severity: result.severity,
        message: fault.message(),
        objects: fault.nodes.map((node) => snapshot.idOf(node)),
        synset: summaryOf(snapshot, fault.nodes[0]),
      })),
  };
}
