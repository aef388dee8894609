/**
 * Settles between two threads which of the tasks that were sent ahead have begun. They are numbered as they are sent, and
 * the one shared cell holds the last number that was begun or taken back.
 */
export class Turns {
  private readonly cell: Int32Array;
  private last = 0;

  constructor(readonly memory = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.cell = new Int32Array(memory);
  }

  /** For the sender. The numbers wrap around. */
  issue(): number {
    return (this.last = (this.last + 1) | 0);
  }

  /** For the sender. Takes back every turn that has not begun, and gives the test for those that have. */
  takeBack(): (turn: number) => boolean {
    const reached = Atomics.exchange(this.cell, 0, this.last);
    return (turn) => ((reached - turn) | 0) >= 0;
  }

  /** For the worker. False when the turn was taken back. */
  begin(turn: number): boolean {
    const before = (turn - 1) | 0;
    return Atomics.compareExchange(this.cell, 0, before, turn) === before;
  }
}
