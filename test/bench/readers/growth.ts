/** An input of any size, and its reader. Each family has a file in this folder, and is listed in ../readers.ts. */
export interface Growth {
  name: string;
  /** The smaller size, at which reading takes 10 to 50 ms. */
  n: number;
  /** The name of the file, if the reader cares. */
  file?: string;
  make: (n: number) => string | Uint8Array;
  /** May be asynchronous. */
  read: (path: string, content: string | Uint8Array) => unknown;
  /** The message, if the input is one to refuse. */
  refusal?: RegExp;
}
