const LONGEST_STEM = 80;
/** File systems take 255 bytes. The rest is for a number, a page and an extension. */
const MOST_BYTES = 200;
const PLAIN_NAME = new RegExp(`^\\w[\\w -]{0,${LONGEST_STEM - 2}}\\w$`);
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function shortened(text: string): string {
  const encoder = new TextEncoder();
  const characters = [...text].slice(0, LONGEST_STEM);
  while (encoder.encode(characters.join('')).length > MOST_BYTES) characters.pop();
  return characters.join('');
}

/** A name that every file system takes, and that leads into no other folder. */
export function safeFileName(text: string): string {
  if (PLAIN_NAME.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  const name = shortened(text.replace(/[\p{Cc}\p{Cs}<>:"/\\|?*]+/gu, '_'));
  return name.replace(/^[. ]+|[. ]+$/g, '').replace(WINDOWS_DEVICE, '_$&');
}

/** Gives out each name once: page 2 of the record "a" and the record "a-2" would otherwise share one. */
export function nameKeeper(): (name: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = wanted.replace(/\.\w+$/, ` (${copy})$&`);
    taken.add(name.toLowerCase());
    return name;
  };
}
