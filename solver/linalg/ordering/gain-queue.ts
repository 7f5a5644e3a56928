/** A binary heap of vertices, highest gain first, in which a gain can be changed. */
export class GainQueue {
  length = 0;
  private readonly vertices: Int32Array;
  private readonly gains: Int32Array;
  /** Where each vertex is in the heap, counting from 1; 0 when it is absent. */
  private readonly places: Int32Array;

  constructor(vertexCount: number) {
    this.vertices = new Int32Array(vertexCount + 1);
    this.gains = new Int32Array(vertexCount + 1);
    this.places = new Int32Array(vertexCount);
  }

  insert(vertex: number, gain: number): void {
    this.rise(++this.length, vertex, gain);
  }

  /** Adds a positive amount to the gain of a vertex, if it is in the queue. */
  raise(vertex: number, amount: number): void {
    const place = this.places[vertex];
    if (place > 0) this.rise(place, vertex, this.gains[place] + amount);
  }

  pop(): number {
    const { vertices, gains } = this;
    const top = vertices[1];
    const last = this.length--;
    let place = 1;
    for (let child = 2; child < last; child *= 2) {
      if (child + 1 < last && gains[child + 1] > gains[child]) child++;
      if (gains[child] <= gains[last]) break;
      this.put(place, vertices[child], gains[child]);
      place = child;
    }
    this.put(place, vertices[last], gains[last]);
    this.places[top] = 0;
    return top;
  }

  clear(): void {
    for (; this.length > 0; this.length--) this.places[this.vertices[this.length]] = 0;
  }

  /** Of equal gains the latest comes first, so that a run of moves stays in one place. */
  private rise(place: number, vertex: number, gain: number): void {
    for (; place > 1 && this.gains[place >> 1] <= gain; place >>= 1) {
      this.put(place, this.vertices[place >> 1], this.gains[place >> 1]);
    }
    this.put(place, vertex, gain);
  }

  private put(place: number, vertex: number, gain: number): void {
    this.vertices[place] = vertex;
    this.gains[place] = gain;
    this.places[vertex] = place;
  }
}
