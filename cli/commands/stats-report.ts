// What `hydra-wn stats` has found, and its tables.
import { percentage } from '@libs/platform/percentage';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type {
  Figure,
  GetConceptCoverageResponse,
  GetStatisticsResponse,
  Share,
  Size,
} from '@proto/query/v1/statistics';
import { counted, plain } from '../output';
import { tableLines } from './corpus-table';

export interface CorpusCoverage {
  readonly corpus: string;
  readonly unitCount: number;
  readonly missingUnitCount: number;
  readonly missingLemmaCount: number;
}

export interface CorpusUse {
  /** The synsets that some unit has. */
  readonly used: Figure;
  readonly coverage: readonly CorpusCoverage[];
}

export interface Report extends GetStatisticsResponse {
  readonly concepts?: GetConceptCoverageResponse;
  readonly corpora?: CorpusUse;
}

const number = (count = 0): string => count.toLocaleString('en');

function shareCell(share: Share | undefined): string {
  const [having, lacking] = [share?.having?.count ?? 0, share?.lacking?.count ?? 0];
  return share ? percentage(having, having + lacking) : '-';
}

function sizeLines({ partsOfSpeech, total }: Report): string[] {
  const row = (name: string, size: Size | undefined): string[] => [
    name,
    number(size?.synsets?.count),
    number(size?.literals?.count),
    ...[size?.definitions, size?.examples, size?.hypernyms].map(shareCell),
  ];
  return tableLines([
    ['Part of speech', 'synsets', 'literals', 'definitions', 'examples', 'hypernyms'],
    ...partsOfSpeech.map((size) =>
      row(PARTS_OF_SPEECH.get(size.pos) ?? (plain(size.pos) || '(none)'), size),
    ),
    row('(all)', total),
  ]);
}

function conceptLines({ concepts }: Report): string[] {
  if (!concepts) return [];
  const { total, covered, missing, unknownCount, unknownExamples } = concepts;
  const count = covered?.count ?? 0;
  const unknown = `In no wordnet: ${number(unknownCount)}, such as ${unknownExamples.join(', ')}`;
  return [
    `Covered: ${number(count)} of ${counted(total, 'concept')}, ${percentage(count, total)}`,
    `Only in other wordnets: ${number(missing?.count)}`,
    ...(unknownCount > 0 ? [unknown] : []),
  ];
}

function corpusLines({ corpora }: Report): string[] {
  if (!corpora?.coverage.length) return [];
  const rows = corpora.coverage.map(
    ({ corpus, unitCount, missingUnitCount, missingLemmaCount }) => [
      plain(corpus),
      number(unitCount),
      unitCount > 0 ? percentage(unitCount - missingUnitCount, unitCount) : '-',
      number(missingLemmaCount),
    ],
  );
  return [
    ...tableLines([['Corpus', 'units', 'covered', 'missing lemmas'], ...rows]),
    `The corpora use ${counted(corpora.used.count, 'synset')}.`,
  ];
}

function growthLines(
  headers: string[],
  rows: readonly (readonly [name: string, ...figures: (Figure | undefined)[]])[],
): string[] {
  const cells = rows.map(([name, ...figures]) => [
    plain(name),
    ...figures.map((figure) => number(figure?.count)),
  ]);
  return rows.length > 0 ? tableLines([headers, ...cells]) : [];
}

export function reportLines(report: Report): string[] {
  const sections = [
    sizeLines(report),
    conceptLines(report),
    corpusLines(report),
    growthLines(
      ['Month', 'created', 'last changed', 'total'],
      report.months.map(({ month, created, changed, total }) => [month, created, changed, total]),
    ),
    growthLines(
      ['Person', 'created', 'last changed'],
      report.people.map(({ name, created, changed }) => [name, created, changed]),
    ),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1);
}
