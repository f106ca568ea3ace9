import { IntList } from '../collections/int-list';
import { Kind, type RecordLog } from '../records/record-log';
import type { Snapshot } from '../snapshot';
import { type ListPairs, Pairs } from './pairs';
import type { Steps } from './steps';

const NO_LINKS = new IntList();

/** The links of one stored relation. A link with a literal at an end also holds between the synsets. */
export class LinkSteps implements Steps {
  readonly size: number;
  private readonly log: RecordLog;
  private readonly code: number;
  private readonly ownLinks: IntList;
  private readonly intoLiterals: boolean;
  private readonly verb: number;

  /** @param verbs Keeps only the links between two verbs, or only the others. */
  constructor(
    private readonly snapshot: Snapshot,
    relation: string,
    private readonly inverted: boolean,
    private readonly verbs?: boolean,
  ) {
    this.log = snapshot.log;
    const { links, partsOfSpeech } = this.log;
    this.code = links.relations.find(relation);
    this.ownLinks = links.byRelation[this.code] ?? NO_LINKS;
    this.size = this.ownLinks.length;
    this.intoLiterals = links.intoLiterals.has(this.code);
    this.verb = partsOfSpeech.find('v');
  }

  successors(node: number, found: IntList): void {
    if (this.inverted) this.sources(node, found);
    else this.targets(node, found);
  }

  predecessors(node: number, found: IntList): void {
    if (this.inverted) this.targets(node, found);
    else this.sources(node, found);
  }

  pairs(): Pairs {
    return Pairs.of(this.snapshot, `${this.code} ${this.verbs}`, this.inverted, () => this.list());
  }

  private list(): ReturnType<ListPairs> {
    const { snapshot, log, size } = this;
    const [sources, targets] = [new IntList(size), new IntList(size)];
    // A record's links are consecutive, so this tells whether its synset has a target already.
    const lastSource = new Int32Array(snapshot.nodeCount);
    const add = (source: number, target: number): void => {
      sources.push(source);
      targets.push(target);
    };
    const addOnce = (synset: number, target: number): void => {
      if (lastSource[target] !== synset) add((lastSource[target] = synset), target);
    };
    for (let at = 0; at < size; at++) {
      const link = this.ownLinks.items[at];
      const source = log.links.source.items[link];
      const target = snapshot.sees(source) ? snapshot.targetOf(link) : 0;
      if (target === 0 || !this.admits(source, target)) continue;
      if (log.kind.items[source] === Kind.SYNSET) addOnce(source, target);
      else add(source, target);
      if (this.lifts(source, target)) addOnce(log.synsetOf(source), log.synsetOf(target));
    }
    return { sources, targets };
  }

  private targets(node: number, found: IntList): void {
    const { log } = this;
    const { links } = log;
    const record = log.record.items[node];
    const synset = log.kind.items[node] === Kind.SYNSET;
    const end = log.firstLink.items[record + 1];
    for (let link = log.firstLink.items[record]; link < end; link++) {
      if (links.relation.items[link] !== this.code) continue;
      const source = links.source.items[link];
      if (source !== node && !synset) continue;
      const target = this.snapshot.targetOf(link);
      if (target === 0 || !this.admits(source, target)) continue;
      if (source === node) found.push(target);
      if (synset && this.lifts(source, target)) found.push(log.synsetOf(target));
    }
  }

  private sources(node: number, found: IntList): void {
    const { log } = this;
    const { links } = log;
    const synset = log.kind.items[node] === Kind.SYNSET;
    const end = synset && this.intoLiterals ? log.endOf(node) : node + 1;
    for (let target = node; target < end; target++) {
      let link = links.firstIncoming.get(log.id.items[target]);
      for (; link !== 0; link = links.nextIncoming.items[link]) {
        if (links.relation.items[link] !== this.code) continue;
        const source = links.source.items[link];
        if (!this.snapshot.sees(source) || !this.admits(source, target)) continue;
        if (target === node) found.push(source);
        if (synset && this.lifts(source, target)) found.push(log.synsetOf(source));
      }
    }
  }

  /** Whether one end is a literal and the other a literal or synset. */
  private lifts(a: number, b: number): boolean {
    const kinds = this.log.kind.items;
    return Math.max(kinds[a], kinds[b]) === Kind.LITERAL;
  }

  private admits(source: number, target: number): boolean {
    return this.verbs === undefined || this.verbs === (this.isVerb(source) && this.isVerb(target));
  }

  private isVerb(node: number): boolean {
    return this.log.pos.items[this.log.record.items[node]] === this.verb;
  }
}
