// The content of a file that is added to and saved again and again, without a copy of all of it each time.
import { constants } from 'node:buffer';

export class GrowingFile {
  private memory = Buffer.alloc(0);
  private length = 0;

  /** What is added later leaves it as it is. */
  get content(): Buffer {
    return this.memory.subarray(0, this.length);
  }

  append(piece: Buffer): void {
    const end = this.length + piece.length;
    if (end > this.memory.length) {
      // Pages that are never touched cost nothing.
      const larger = Buffer.allocUnsafeSlow(Math.max(end, Math.min(2 * end, constants.MAX_LENGTH)));
      larger.set(this.content);
      this.memory = larger;
    }
    this.memory.set(piece, this.length);
    this.length = end;
  }
}
