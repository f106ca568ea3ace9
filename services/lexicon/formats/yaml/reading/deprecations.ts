import { CsvError, parse } from 'csv-parse/sync';
import { NameKind, RetiredName, type Synset } from '@proto/lexicon/v1/model';
import { unreadableAt } from '@libs/platform/files/input-file';
import { FLAWS } from '../../reading/flaw-kinds';
import { bareId, DEPRECATION_COLUMNS, OFFSET_ID } from '../conventions';
import type { YamlDraft } from './draft';

interface Row {
  readonly cells: string[];
  readonly line: number;
}

const CILI = /^i\d+$/;

/** An export rewrites the file, so one that was passed over or misread would lose its rows. */
function requireColumns({ cells, line }: Row, file: string): void {
  const names = cells.map((cell) => cell.toUpperCase().replace(/\s/g, '_'));
  const isHeader = DEPRECATION_COLUMNS.slice(0, 4).every((name, at) => name === names[at]);
  if (isHeader || OFFSET_ID.test(bareId(cells[0]))) return;
  const columns = DEPRECATION_COLUMNS.join(', ');
  throw unreadableAt({ file, line }, `The first row must name the columns ${columns}.`);
}

function rowsOf(text: string, file: string): Row[] {
  const rows: Row[] = [];
  try {
    parse(text, {
      // A spreadsheet may have saved it.
      delimiter: /^"?ID"?([;\t])/im.exec(text)?.[1] ?? ',',
      relax_column_count: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      comment: '#',
      comment_no_infix: true,
      trim: true,
      on_record: (cells: string[], { lines }) => void rows.push({ cells, line: lines }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? 0) + 1;
    throw unreadableAt(
      { file, line },
      'This is not valid CSV: a quote is out of place or missing.',
    );
  }
  if (rows.length > 0) requireColumns(rows[0], file);
  return rows.filter(({ cells }) => cells[0].toUpperCase() !== DEPRECATION_COLUMNS[0]);
}

/** The synsets that a row leads to. A successor may have been retired in turn, or have a new id. */
function successorsOf(
  row: Row,
  { synsets }: YamlDraft,
  byId: ReadonlyMap<string, Row>,
  byIli: ReadonlyMap<string, Synset>,
): Set<Synset> {
  const found = new Set<Synset>();
  const chain = new Set([row]);
  for (const { cells } of chain) {
    const [, , ids = '', ilis = ''] = cells;
    ids.split(',').forEach((written, at) => {
      const id = bareId(written);
      const next = synsets.has(id) ? undefined : byId.get(id);
      const synset = synsets.get(id) ?? byIli.get(ilis.split(',')[at]);
      if (next) chain.add(next);
      else if (synset) found.add(synset);
    });
  }
  return found;
}

function retire(successor: Synset, name: Partial<RetiredName>): void {
  const known = successor.retiredNames.some(
    (other) => other.kind === name.kind && other.name === name.name,
  );
  if (!known) successor.retiredNames.push(RetiredName.fromPartial(name));
}

/**
 * Gives each retired id and ILI to its successors, and returns the rows. They are a log, which an
 * export only adds to: many say what the model cannot, such as a successor that is gone.
 */
export function readDeprecations(draft: YamlDraft, text: string, file: string): string[][] {
  const { builder, context, synsets } = draft;
  const rows = rowsOf(text, file);
  const byId = new Map(rows.map((row) => [bareId(row.cells[0]), row]));
  const byIli = new Map<string, Synset>();
  for (const synset of synsets.values()) if (synset.ili) byIli.set(synset.ili, synset);
  for (const row of rows) {
    const place = { file, line: row.line };
    const [written, given = '', named = '', , reason = ''] = row.cells.map((cell) =>
      builder.text(cell, place),
    );
    const [id, ili] = [bareId(written), CILI.test(given) ? given : ''];
    if (synsets.has(id)) {
      context.flaws.add(FLAWS.livingDeprecated, place, id);
      continue;
    }
    const successors = id ? successorsOf(row, draft, byId, byIli) : [];
    let led = false;
    for (const successor of successors) {
      retire(successor, { kind: NameKind.SOURCE_ID, name: id, ili, reason });
      if (ili && !byIli.has(ili)) retire(successor, { kind: NameKind.ILI, name: ili });
      led = true;
    }
    if (!led) context.flaws.add(FLAWS.missingSuccessor, place, `${id} to ${named || 'none'}`);
  }
  return rows.map(({ cells }) => cells);
}
