// Tokens as bare numbers, which the scanner reads many at a time.

/** A token takes three cells: its start, its end, and the index of its lexeme. */
export const CELLS = 3;

export const BATCH_TOKENS = 256;

export class Batch {
  readonly cells = new Int32Array(2 * CELLS * BATCH_TOKENS);
  /** How many cells are in use, and how many may be. */
  size = 0;
  capacity = 0;
  /** The offset at which the next lexeme begins. */
  end = 0;
  keepsTrivia = false;

  get isFull(): boolean {
    return this.size >= this.capacity;
  }

  clear(offset: number, keepsTrivia: boolean): void {
    this.size = 0;
    this.capacity = CELLS * BATCH_TOKENS;
    this.end = offset;
    this.keepsTrivia = keepsTrivia;
  }

  /** Makes room for as many tokens again. */
  stretch(): void {
    this.capacity = this.cells.length;
  }

  add(lexeme: number, end: number, skipped: boolean): void {
    if (!skipped || this.keepsTrivia) {
      this.cells[this.size++] = this.end;
      this.cells[this.size++] = end;
      this.cells[this.size++] = lexeme;
    }
    this.end = end;
  }
}

// Typed arrays are slow to make. The one spare is lent out, as a rule's own code may tokenize too.
let spare: Batch | undefined;

export function borrowBatch(): Batch {
  const batch = spare ?? new Batch();
  spare = undefined;
  return batch;
}

export function returnBatch(batch: Batch): void {
  spare = batch;
}
