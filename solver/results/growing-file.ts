// The content of a file that is added to and saved again and again, without a copy of all of it each time.
import { constants } from 'node:buffer';

export class GrowingFile {
  private memory = Buffer.allocUnsafeSlow(0);
  private length = 0;

  /** Valid until more is added. */
  get content(): Buffer {
    return this.memory.subarray(0, this.length);
  }

  append(piece: Buffer): void {
    const end = this.length + piece.length;
    if (end > this.memory.length) {
      // Pages that are never touched cost nothing.
      const larger = Buffer.allocUnsafeSlow(Math.max(end, Math.min(2 * end, constants.MAX_LENGTH)));
      larger.set(this.content);
      // Handed to a young object, the old memory is freed soon, and not at the next full collection.
      if (this.length > 0) structuredClone(this.memory.buffer, { transfer: [this.memory.buffer] });
      this.memory = larger;
    }
    this.memory.set(piece, this.length);
    this.length = end;
  }
}
