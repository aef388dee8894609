import { t } from '../../text';
import type { Host } from '../host';
import { excel } from './excel/excel';
import { officeHost } from './office-host';
import { powerPoint } from './powerpoint/powerpoint';
import { word } from './word/word';

export { joinPane } from './dialog';
export { officeTone } from './tone';

/** Resolves once Office.js can be used. False when the page is open in a plain browser. */
export async function officeReady(): Promise<boolean> {
  if (typeof Office === 'undefined') throw new Error(t.office.noRuntime);
  return Boolean((await Office.onReady()).host);
}

export function currentHost(): Host {
  const { host } = Office.context;
  if (host === Office.HostType.PowerPoint) return officeHost(powerPoint());
  return officeHost(host === Office.HostType.Word ? word() : excel());
}
