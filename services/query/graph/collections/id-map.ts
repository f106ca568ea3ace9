const PAGE_BITS = 14;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Maps object ids to integers, 0 where nothing is set. Ids come in runs, so it is paged. */
export class IdMap {
  private readonly pages: (Int32Array | undefined)[] = [];

  get(id: number): number {
    const page = this.pages[id >>> PAGE_BITS];
    return page === undefined ? 0 : page[id & PAGE_MASK];
  }

  /** Returns the value that it replaces. */
  swap(id: number, value: number): number {
    const page = (this.pages[id >>> PAGE_BITS] ??= new Int32Array(PAGE_MASK + 1));
    const before = page[id & PAGE_MASK];
    page[id & PAGE_MASK] = value;
    return before;
  }
}
