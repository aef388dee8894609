import type { Culture } from '../dotnet/culture';
import { Library } from '../runtime/world';

interface Speaker {
  toCardinal(number: number): string;
}

/** Each import is spelled out, so that a bundler makes a small file of each. A language's first serves its other regions. */
const IMPORTS: Readonly<Record<string, () => Promise<Speaker>>> = {
  'am-ET': () => import('n2words/am-ET'),
  'ar-SA': () => import('n2words/ar-SA'),
  'az-AZ': () => import('n2words/az-AZ'),
  'bn-BD': () => import('n2words/bn-BD'),
  'cs-CZ': () => import('n2words/cs-CZ'),
  'da-DK': () => import('n2words/da-DK'),
  'de-DE': () => import('n2words/de-DE'),
  'el-GR': () => import('n2words/el-GR'),
  'en-US': () => import('n2words/en-US'),
  'en-AU': () => import('n2words/en-AU'),
  'en-BD': () => import('n2words/en-BD'),
  'en-CA': () => import('n2words/en-CA'),
  'en-GB': () => import('n2words/en-GB'),
  'en-GH': () => import('n2words/en-GH'),
  'en-IE': () => import('n2words/en-IE'),
  'en-IN': () => import('n2words/en-IN'),
  'en-KE': () => import('n2words/en-KE'),
  'en-MY': () => import('n2words/en-MY'),
  'en-NG': () => import('n2words/en-NG'),
  'en-NZ': () => import('n2words/en-NZ'),
  'en-PH': () => import('n2words/en-PH'),
  'en-PK': () => import('n2words/en-PK'),
  'en-SG': () => import('n2words/en-SG'),
  'en-ZA': () => import('n2words/en-ZA'),
  'es-ES': () => import('n2words/es-ES'),
  'es-MX': () => import('n2words/es-MX'),
  'es-US': () => import('n2words/es-US'),
  'fa-IR': () => import('n2words/fa-IR'),
  'fi-FI': () => import('n2words/fi-FI'),
  'fil-PH': () => import('n2words/fil-PH'),
  'fr-FR': () => import('n2words/fr-FR'),
  'fr-BE': () => import('n2words/fr-BE'),
  'gu-IN': () => import('n2words/gu-IN'),
  'ha-NG': () => import('n2words/ha-NG'),
  'he-IL': () => import('n2words/he-IL'),
  'hi-IN': () => import('n2words/hi-IN'),
  'hr-HR': () => import('n2words/hr-HR'),
  'hu-HU': () => import('n2words/hu-HU'),
  'id-ID': () => import('n2words/id-ID'),
  'it-IT': () => import('n2words/it-IT'),
  'ja-JP': () => import('n2words/ja-JP'),
  'ka-GE': () => import('n2words/ka-GE'),
  'kn-IN': () => import('n2words/kn-IN'),
  'ko-KR': () => import('n2words/ko-KR'),
  'lt-LT': () => import('n2words/lt-LT'),
  'lv-LV': () => import('n2words/lv-LV'),
  'mr-IN': () => import('n2words/mr-IN'),
  'ms-MY': () => import('n2words/ms-MY'),
  'nb-NO': () => import('n2words/nb-NO'),
  'nl-NL': () => import('n2words/nl-NL'),
  'pa-IN': () => import('n2words/pa-IN'),
  'pl-PL': () => import('n2words/pl-PL'),
  'pt-PT': () => import('n2words/pt-PT'),
  'ro-RO': () => import('n2words/ro-RO'),
  'ru-RU': () => import('n2words/ru-RU'),
  'sr-Cyrl-RS': () => import('n2words/sr-Cyrl-RS'),
  'sr-Latn-RS': () => import('n2words/sr-Latn-RS'),
  'sv-SE': () => import('n2words/sv-SE'),
  'sw-KE': () => import('n2words/sw-KE'),
  'ta-IN': () => import('n2words/ta-IN'),
  'te-IN': () => import('n2words/te-IN'),
  'th-TH': () => import('n2words/th-TH'),
  'tr-TR': () => import('n2words/tr-TR'),
  'uk-UA': () => import('n2words/uk-UA'),
  'ur-PK': () => import('n2words/ur-PK'),
  'vi-VN': () => import('n2words/vi-VN'),
  'yo-NG': () => import('n2words/yo-NG'),
  'zh-Hans-CN': () => import('n2words/zh-Hans-CN'),
  'zh-Hant-TW': () => import('n2words/zh-Hant-TW'),
};

const SPEAKERS = Object.entries(IMPORTS).map(([name, load]) => ({
  locale: new Intl.Locale(name).maximize(),
  library: new Library(`the numbers of ${name}`, load),
}));

/** Undefined for a language whose numbers cannot be written out. */
export function speakerOf(culture: Culture): Library<Speaker> | undefined {
  const { language, script, region } = new Intl.Locale(culture.locale).maximize();
  const spoken = language === 'no' ? 'nb' : language;
  const fitting = SPEAKERS.filter(({ locale }) => locale.language === spoken && locale.script === script);
  return (fitting.find(({ locale }) => locale.region === region) ?? fitting[0])?.library;
}
