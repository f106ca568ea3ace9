import type { Sort } from '@proto/lexicon/v1/model';
import type { FlawKind } from '@libs/platform/files/flaws';
import type { Place } from '@libs/platform/files/input-file';
import { detached } from '@libs/platform/files/text';
import type { DirectedRelation } from '@libs/wordnet/relations';
import { type Attributes, extraText } from '../extra';
import { IntList } from './columns';
import type { ReadContext } from './context';
import { FileRelations } from './file-relations';
import { FLAWS } from './flaw-kinds';
import { LinkTable } from './link-table';
import type { ObjectTable } from './objects';

export interface LinkDetails {
  /** The attributes of the WN-LMF element. */
  readonly attributes?: Attributes;
  /** The link's whole `extra`, where the file gives it. */
  readonly extra?: string;
}

/** A format's way from its statements, by their numbers, to object ids. */
export interface LinkResolver {
  /** 0 where the source was left out. */
  source(statement: number): number;
  /** Text is the id of something that the file lacks. */
  target(statement: number, sourceSort: Sort): number | string;
  /** Whether the format states such a link in both directions. */
  expectsReverse?(relation: string, source: Sort, target: Sort): boolean;
}

const UNSTATED: Attributes[] = [];
const PLAIN: Attributes[] = [{}];

/** Stores each link of a wordnet once, however often and in whichever direction it is stated. */
export class LinkCollector {
  readonly relations: FileRelations;
  private readonly codes = new Map<string, number>();
  private readonly directed: DirectedRelation[] = [];
  // By statement.
  private readonly relationCodes = new IntList();
  private readonly lines = new IntList();
  private readonly files: { readonly name: string; readonly from: number }[] = [];
  private readonly details = new Map<number, LinkDetails>();
  /** The next statement of the same link; 0 after the last. */
  private readonly repeats = new IntList();
  /** A link's last statement, under the number of its first. */
  private readonly lastRepeats = new IntList();
  private sourceIdAt: (place: number) => string = String;

  constructor(
    private readonly objects: ObjectTable,
    private readonly context: ReadContext,
  ) {
    this.relations = new FileRelations(context.stored.relations);
  }

  /** Notes that the file states a link, whose ends may come later. Statements count from 0. */
  state(relation: string, file: string, line: number, details?: LinkDetails): number {
    const statement = this.lines.length;
    let code = this.codes.get(relation);
    if (code === undefined) {
      code = this.directed.push(this.relations.named(detached(relation))) - 1;
      this.codes.set(detached(relation), code);
    }
    if (this.directed[code].relation.name === 'other' && !/other/i.test(relation)) {
      this.context.flaws.add(FLAWS.unnamedRelation, { file, line }, `"${relation}"`);
    }
    this.relationCodes.push(code);
    this.lines.push(line);
    if (this.files.at(-1)?.name !== file) this.files.push({ name: file, from: statement });
    if (details) this.details.set(statement, details);
    return statement;
  }

  /** `sourceIdAt` names a synset in a flaw, by its place among the synsets. */
  finish(resolver: LinkResolver, sourceIdAt: (place: number) => string): LinkTable {
    const { objects } = this;
    this.sourceIdAt = sourceIdAt;
    const table = new LinkTable(this.directed.map(({ relation }) => relation.name));
    const count = this.lines.length;
    const [sources, targets] = [new Int32Array(count), new Int32Array(count)];
    // Each synset's statements form a list in the file's order, of their numbers plus 1.
    const [heads, tails] = [0, 0].map(() => new Int32Array(objects.synsetCount));
    const next = new Int32Array(count);
    const dangling = new Map<string, { source: number; target: string; first: number }>();
    for (let statement = 0; statement < count; statement++) {
      const source = resolver.source(statement);
      if (source === 0) continue;
      const sort = objects.sortOf(source);
      const target = resolver.target(statement, sort);
      const { relation, inverted } = this.relationOf(statement);
      const targetSort = typeof target === 'string' ? sort : objects.sortOf(target);
      if (this.relations.learnsFrom(relation, sort, targetSort)) {
        this.report(FLAWS.unknownRelation, statement, source, target);
      }
      if (typeof target === 'string') {
        this.report(target ? FLAWS.danglingLink : FLAWS.emptyLink, statement, source, target);
        const key = `${source} ${this.nameOf(statement)} ${target}`;
        const earlier = dangling.get(key);
        if (earlier) this.addRepeat(earlier.first, statement);
        else if (target) dangling.set(key, { source, target, first: statement });
        continue;
      }
      sources[statement] = inverted ? target : source;
      targets[statement] = inverted ? source : target;
      const place = objects.placeOf(sources[statement]);
      if (heads[place] === 0) heads[place] = statement + 1;
      else next[tails[place]] = statement + 1;
      tails[place] = statement;
    }
    for (const { source, target, first } of dangling.values()) {
      const link = { source, relation: this.nameOf(first), target, extra: '' };
      link.extra = this.extraOf(first, source, target, resolver);
      table.addDangling(objects.placeOf(source), link);
    }

    // For each target, the links to it so far form a list, the latest first.
    const latestTo = new Int32Array(objects.count + 1);
    const earlierTo = new Int32Array(count);
    for (let place = 0; place < objects.synsetCount; place++) {
      const firsts: number[] = [];
      for (let statement = heads[place] - 1; statement >= 0; statement = next[statement] - 1) {
        const [source, { relation }] = [sources[statement], this.relationOf(statement)];
        let same = latestTo[targets[statement]] - 1;
        while (
          same >= 0 &&
          (sources[same] !== source || this.relationOf(same).relation !== relation)
        ) {
          same = objects.placeOf(sources[same]) === place ? earlierTo[same] - 1 : -1;
        }
        if (same >= 0) this.addRepeat(same, statement);
        else {
          earlierTo[statement] = latestTo[targets[statement]];
          latestTo[targets[statement]] = statement + 1;
          firsts.push(statement);
        }
      }
      for (const first of firsts) {
        const extra = this.extraOf(first, sources[first], targets[first], resolver);
        table.add(sources[first], this.relationCodes.at(first), targets[first], extra);
      }
      table.endSynset();
    }
    return table;
  }

  /** Goes through all statements of one link, and reports what is repeated or missing. */
  private extraOf(
    first: number,
    source: number,
    target: number | string,
    resolver: LinkResolver,
  ): string {
    let [stated, reverse, extra] = [UNSTATED, UNSTATED, ''];
    let statement = first;
    do {
      const details = this.details.size > 0 ? this.details.get(statement) : undefined;
      const reversed = typeof target === 'number' && this.relationOf(statement).inverted;
      const said = withStatement(reversed ? reverse : stated, details?.attributes);
      if (!said) this.report(FLAWS.repeatedLink, statement, source, target, reversed);
      else if (reversed) reverse = said;
      else stated = said;
      extra ||= details?.extra ?? '';
    } while ((statement = this.repeats.at(statement)) !== 0);
    if (typeof target === 'number' && (stated === UNSTATED || reverse === UNSTATED)) {
      const { name } = this.relationOf(first).relation;
      if (
        resolver.expectsReverse?.(name, this.objects.sortOf(source), this.objects.sortOf(target))
      ) {
        this.report(FLAWS.missingReverse, first, source, target, stated === UNSTATED);
      }
    }
    return extra || extraText({ stated: worthKeeping(stated), reverse: worthKeeping(reverse) });
  }

  private addRepeat(first: number, statement: number): void {
    this.repeats.set(this.lastRepeats.at(first) || first, statement);
    this.lastRepeats.set(first, statement);
  }

  private relationOf(statement: number): DirectedRelation {
    return this.directed[this.relationCodes.at(statement)];
  }

  private nameOf(statement: number): string {
    const { relation, inverted } = this.relationOf(statement);
    return inverted ? relation.inverse : relation.name;
  }

  private report(
    kind: FlawKind,
    statement: number,
    source: number,
    target: number | string,
    reversed = false,
  ): void {
    const ends = [source, target].map((end) =>
      typeof end === 'string' ? end : this.sourceIdAt(this.objects.placeOf(end)),
    );
    const file = this.files.filter(({ from }) => from <= statement).at(-1)?.name ?? '';
    const place: Place = { file, line: this.lines.at(statement) };
    const detail = (reversed ? ends.reverse() : ends).join(` ${this.nameOf(statement)} `);
    this.context.flaws.add(kind, place, detail);
  }
}

/** Undefined where the statement adds nothing to what was said. */
function withStatement(said: Attributes[], attributes?: Attributes): Attributes[] | undefined {
  if (said === UNSTATED) return attributes ? [attributes] : PLAIN;
  const text = JSON.stringify(attributes ?? {});
  const known = said.some((earlier) => JSON.stringify(earlier) === text);
  if (known) return undefined;
  const all = said === PLAIN ? [{}] : said;
  all.push(attributes ?? {});
  return all;
}

function worthKeeping(said: Attributes[]): Attributes[] | undefined {
  return said === PLAIN || said === UNSTATED ? undefined : said;
}
