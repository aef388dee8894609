/** Keys of one type, which `<` orders. */
export type SortKeys = readonly number[] | readonly string[];

const SHORT = 256;
const RADIX_BITS = 11;
const RADIX_MASK = (1 << RADIX_BITS) - 1;
/** Which half of a double comes first in memory. */
const LOW = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 0 : 1;

function positions(count: number): Uint32Array {
  const order = new Uint32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  return order;
}

/** A radix sort on the doubles' bits, which order as the numbers do once the negative ones are inverted. */
function orderNumbers(keys: readonly number[]): Uint32Array {
  const count = keys.length;
  const numbers = new Float64Array(count);
  for (let index = 0; index < count; index++) numbers[index] = keys[index]! + 0;
  const words = new Int32Array(numbers.buffer);
  for (let at = 0; at < words.length; at += 2) {
    const sign = words[at + 1 - LOW]! >> 31;
    words[at + LOW]! ^= sign;
    words[at + 1 - LOW]! ^= sign | 0x80000000;
  }
  let from = positions(count);
  let to: Uint32Array = new Uint32Array(count);
  for (const half of [LOW, 1 - LOW])
    for (let shift = 0; shift < 32; shift += RADIX_BITS)
      if (distribute(words, half, shift, from, to)) [from, to] = [to, from];
  return from;
}

/** One pass of the radix sort. False when all keys have the same digit here, so that nothing moves. */
function distribute(words: Int32Array, half: number, shift: number, from: Uint32Array, to: Uint32Array): boolean {
  const starts = new Uint32Array(RADIX_MASK + 2);
  for (let at = half; at < words.length; at += 2) starts[((words[at]! >>> shift) & RADIX_MASK) + 1]!++;
  if (starts.includes(from.length)) return false;
  for (let digit = 1; digit <= RADIX_MASK; digit++) starts[digit]! += starts[digit - 1]!;
  for (let index = 0; index < from.length; index++) {
    const position = from[index]!;
    to[starts[(words[position * 2 + half]! >>> shift) & RADIX_MASK]!++] = position;
  }
  return true;
}

/** The elements in the order of their keys. Equal keys keep their order. */
export function sortedBy<Element>(elements: readonly Element[], keys: SortKeys): Element[] {
  const order =
    keys.length > SHORT && typeof keys[0] === 'number'
      ? orderNumbers(keys as readonly number[])
      : elements.map((_, index) => index).sort((a, b) => (keys[a]! < keys[b]! ? -1 : keys[a]! > keys[b]! ? 1 : 0));
  const sorted = elements.slice();
  for (let index = 0; index < order.length; index++) sorted[index] = elements[order[index]!]!;
  return sorted;
}
