import { IntList } from '../collections/int-list';
import { Kind } from '../records/record-log';
import type { Snapshot } from '../snapshot';
import { type ListPairs, Pairs } from './pairs';
import type { Steps } from './steps';

/** The steps between a synset or literal and its parts of one kind. */
export class PartSteps implements Steps {
  readonly size: number;
  private readonly ownerKind: Kind;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly kind: Kind,
    private readonly inverted: boolean,
  ) {
    this.size = snapshot.nodeCount / 2;
    this.ownerKind = kind === Kind.LNOTE ? Kind.LITERAL : Kind.SYNSET;
  }

  successors(node: number, found: IntList): void {
    if (this.inverted) this.owner(node, found);
    else this.parts(node, found);
  }

  predecessors(node: number, found: IntList): void {
    if (this.inverted) this.parts(node, found);
    else this.owner(node, found);
  }

  pairs(): Pairs {
    return Pairs.of(this.snapshot, `part ${this.kind}`, this.inverted, () => this.list());
  }

  private list(): ReturnType<ListPairs> {
    const { kind, ownerKind, snapshot } = this;
    const kinds = snapshot.log.kind.items;
    const [sources, targets] = [new IntList(), new IntList()];
    for (let node = 1, owner = 0; node < snapshot.nodeCount; node++) {
      if (kinds[node] === ownerKind) owner = node;
      if (kinds[node] !== kind || !snapshot.sees(node)) continue;
      sources.push(owner);
      targets.push(node);
    }
    return { sources, targets };
  }

  private parts(owner: number, found: IntList): void {
    const { log } = this.snapshot;
    const kinds = log.kind.items;
    if (kinds[owner] !== this.ownerKind) return;
    for (let node = owner + 1, end = log.endOf(owner); node < end; node++) {
      if (kinds[node] === this.kind) found.push(node);
      else if (this.kind === Kind.LNOTE) return;
    }
  }

  private owner(part: number, found: IntList): void {
    const { log } = this.snapshot;
    const kinds = log.kind.items;
    if (kinds[part] !== this.kind) return;
    let owner = this.kind === Kind.LNOTE ? part : log.synsetOf(part);
    while (kinds[owner] !== this.ownerKind) owner--;
    found.push(owner);
  }
}
