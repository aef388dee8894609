import { type ReactElement, useState } from 'react';
import { formatValue } from '../../../bindings/format-value';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useWorkbench } from '../context';
import { Choice, Labelled } from '../parts/inputs';

const USUAL = 'en-US';
const CULTURES =
  `ar-AE ar-SA bg-BG cs-CZ da-DK de-AT de-CH de-DE el-GR en-AU en-CA en-GB en-IE en-IN en-NZ en-SG en-US en-ZA es-AR es-CO
  es-ES es-MX et-EE fi-FI fr-BE fr-CA fr-CH fr-FR he-IL hi-IN hr-HR hu-HU id-ID it-CH it-IT ja-JP ko-KR lt-LT lv-LV nb-NO nl-BE
  nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sk-SK sl-SI sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-TW`.split(/\s+/);

/** The usual ones and the browser's, by their names. */
function listedCultures(): (readonly [string, string])[] {
  const names = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
  const own = navigator.languages.filter((tag) => /^[a-z]{2,3}-[A-Z]{2}$/.test(tag));
  const known = Intl.NumberFormat.supportedLocalesOf([...CULTURES, ...own]);
  return known.map((tag) => [tag, names.of(tag) ?? tag] as const).sort(([, a], [, b]) => a.localeCompare(b, 'en'));
}

/** The template's own culture, in which formats write numbers and dates. */
export function CultureChoice(): ReactElement {
  const { project } = useWorkbench();
  const culture = useField(project, 'culture') ?? USUAL;
  const [listed] = useState(listedCultures);
  const samples = [
    formatValue(1234.5, 'C2', culture),
    formatValue('2025-01-31', 'd', culture),
    formatValue('2025-01-31', 'MMMM', culture),
  ];
  return (
    <div className="culture">
      <Labelled label={t.data.culture}>
        <Choice
          label={t.data.culture}
          options={listed.some(([tag]) => tag === culture) ? listed : [culture, ...listed]}
          value={culture}
          onChange={(chosen) => project.update({ culture: chosen })}
        />
      </Labelled>
      <p className="hint">{samples[0]!.fault?.cause ?? samples.map(({ text }) => text).join(' · ')}</p>
    </div>
  );
}
