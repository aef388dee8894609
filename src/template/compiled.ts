import type { Format } from '../bindings/binding';
import type { CompiledDocument } from '../bindings/format-engine';
import { loadFormatter } from '../bindings/formatter';
import { Register } from '../bindings/register';
import type { Package } from '../ooxml/package/package';
import { engineOf } from './formats';
import { compileOuterTags, type FillProperties } from './outer-tags';

/** A package, with what its format's engine made of it. */
export interface Compiled {
  readonly file: Package;
  readonly document: CompiledDocument;
  readonly register: Register;
  readonly format: Format;
  readonly fillProperties: FillProperties;
}

export async function compileFile(file: Package, format: Format): Promise<Compiled> {
  const register = new Register();
  const engine = await engineOf(format);
  const document = await engine.compile(file, register);
  const fillProperties = compileOuterTags(file, format, register, () => document.targets()[0]?.id ?? '');
  await loadFormatter(format, register.bindings);
  return { file, format, register, document, fillProperties };
}
