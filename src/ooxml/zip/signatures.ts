const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, at) => bytes[at] === byte);

/** Whether it starts with `PK`, as every record of a zip does. A text may start so too: see `startsWithZipEntry`. */
export const looksLikeZip = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b]);

/** The stricter test, for bytes that may also be text, such as a table whose first column is called "PK". */
export const startsWithZipEntry = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]);

/** Whether it is the container of the old Office formats, which also holds an encrypted package. */
export const isCompoundFile = (bytes: Uint8Array): boolean => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);
