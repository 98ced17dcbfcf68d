/** Gathers the offsets of a tree while it is parsed. A container's entries end up side by side. */
export class OffsetTable {
  table = new Int32Array(1024);
  private size = 0;
  /** The entries of the containers that are still open, innermost last. */
  private readonly pending: number[] = [];
  private pendingSize = 0;

  open(): number {
    return this.pendingSize;
  }

  add(keyOffset: number, valueOffset: number): void {
    this.pending[this.pendingSize++] = keyOffset;
    this.pending[this.pendingSize++] = valueOffset;
  }

  /** Ends the container that `open` began, and gives the index at which its offsets start in `table`. */
  close(opened: number): number {
    const first = this.size;
    const needed = first + this.pendingSize - opened;
    if (needed > this.table.length) {
      const larger = new Int32Array(needed * 2);
      larger.set(this.table);
      this.table = larger;
    }
    for (let at = opened; at < this.pendingSize; at++) this.table[this.size++] = this.pending[at] as number;
    this.pendingSize = opened;
    return first;
  }
}
