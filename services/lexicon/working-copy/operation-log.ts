import { BinaryWriter } from '@bufbuild/protobuf/wire';
import { Commit } from '@proto/lexicon/v1/commit';
import type { LinkChange, Operation } from '@proto/lexicon/v1/operation';

type Action = NonNullable<Operation['action']>;

const PAGE_OPERATIONS = 1_000;

/**
 * The primitive operations of one commit. Each is encoded at once, as the log will store it, so what
 * it was given may be changed afterwards, and a large commit does not hold all its records twice.
 */
export class OperationLog {
  length = 0;
  /** The ids of the synsets that were created. */
  readonly created: number[] = [];
  readonly addedLinks: LinkChange[] = [];
  readonly removedLinks: LinkChange[] = [];
  private readonly pages: Uint8Array[] = [];
  private readonly writer = new BinaryWriter();
  private readonly carrier = Commit.create();
  private waiting = 0;

  add(action: Action): void {
    if (action.$case === 'createSynset') this.created.push(action.value.id);
    else if (action.$case === 'addLink') this.addedLinks.push(action.value);
    else if (action.$case === 'removeLink') this.removedLinks.push(action.value);
    // Joined encodings merge their lists.
    this.carrier.operations[0] = { action };
    Commit.encode(this.carrier, this.writer);
    this.length++;
    if (++this.waiting === PAGE_OPERATIONS) this.endPage();
  }

  /** A `Commit` that has only these operations. */
  encoded(): Uint8Array {
    this.endPage();
    return Buffer.concat(this.pages);
  }

  /** Copies of the operations, a page at a time. */
  *decoded(): Generator<Operation[]> {
    this.endPage();
    for (const page of this.pages) yield Commit.decode(page).operations;
  }

  private endPage(): void {
    if (this.waiting > 0) this.pages.push(this.writer.finish());
    this.waiting = 0;
  }
}
