/** The numbers 0 to size − 1 in sets that can be merged. A set is named by its lowest member. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let member = 0; member < size; member++) this.parents[member] = member;
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  merge(first: number, second: number): void {
    const [a, b] = [this.find(first), this.find(second)];
    this.parents[Math.max(a, b)] = Math.min(a, b);
  }

  /** Numbers the sets in the order of their lowest members. The labels take over the memory, which ends the sets. */
  intoLabels(): { count: number; labels: Int32Array } {
    const labels = this.parents;
    let count = 0;
    // A parent is lower than its child, so it has its label already.
    for (let member = 0; member < labels.length; member++)
      labels[member] = labels[member] === member ? count++ : labels[labels[member]];
    return { count, labels };
  }
}
