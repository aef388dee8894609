export const TRANSFORM_CODES = {
  syntax: 'A transform is written wrongly.',
  'unknown-function': 'A transform calls a function that does not exist.',
  'unknown-parameter': 'A transform reads a `#name` that is not a parameter of the function it stands in.',
  'invalid-arity': 'A function is given too few or too many arguments.',
  'invalid-type': 'A function is given a value of a type that it cannot work on.',
  'invalid-value': 'A function is given a value of the right type that it cannot use, such as 0 to divide by.',
  'unknown-key': 'A transform reads a key that is never there and looks like a slip.',
  'missing-culture': 'A culture was given as null, so a number or a date is read or written as in en-US.',
  'rounded-number': 'A number lost digits when it was read from text.',
  'circular-calculation': 'Calculations read each other in a circle, so none of them has a value.',
  'invalid-calculation': "A calculation's name is empty or taken, or its `in` leads to nothing that can hold a key.",
  'call-failed': 'A call of service() or template() failed, or cannot be made here.',
} as const;
