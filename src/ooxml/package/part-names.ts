export const CONTENT_TYPES_PART = '[Content_Types].xml';

/** Part names are equal whatever their letter case and percent escapes (ECMA-376 part 2, 6.2.2.3). */
export function partKey(name: string): string {
  try {
    return (name.includes('%') ? decodeURIComponent(name) : name).toLowerCase();
  } catch {
    return name.toLowerCase();
  }
}

/** With its closing slash; empty at the top of the package. */
export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

export function extensionOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > name.lastIndexOf('/') ? name.slice(dot + 1).toLowerCase() : '';
}

export function relationshipsPartOf(name: string): string {
  const folder = folderOf(name);
  return `${folder}_rels/${name.slice(folder.length)}.rels`;
}

export function resolveTarget(owner: string, target: string): string {
  const path = target.replaceAll('\\', '/').replace(/#.*/s, '');
  const steps: string[] = [];
  for (const step of (path.startsWith('/') ? path : folderOf(owner) + path).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

export function relativeTarget(owner: string, target: string): string {
  let folder = folderOf(owner);
  let up = '';
  while (!target.startsWith(folder)) {
    folder = folderOf(folder.slice(0, -1));
    up += '../';
  }
  return up + target.slice(folder.length);
}
