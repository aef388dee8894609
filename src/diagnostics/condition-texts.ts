/** What a text means to `if` and to the visibility bindings, which follow one rule. */

/** "No", "false" and "off" in the languages that exports most often come in, and zero. */
const NO_WORDS = new Set([
  ...['no', 'n', 'off', 'nein', 'non', 'nee', 'nej', 'nei', 'não', 'nao', 'nie', 'ne', 'nem', 'nu', 'ei', 'hayır'],
  ...['нет', 'ні', 'όχι', 'いいえ', '否', '아니요', 'لا', 'לא'],
  ...['false', 'falsch', 'faux', 'falso', 'onwaar', 'falsk', 'falskt', 'usann', 'epätosi', 'fałsz', 'nepravda', 'ложь'],
  ...['0', '0.0', '0.00', '0,0', '0,00'],
]);
const LONGEST_WORD = 20;

export const isFalseText = (text: string): boolean =>
  text === '' || (text.length === 5 && text.toLowerCase() === 'false');

/** Such a text stays true, since `NO` is also Norway, and whoever meets it gives a warning. */
export const readsLikeNo = (text: string): boolean =>
  text.length <= LONGEST_WORD && NO_WORDS.has(text.trim().toLowerCase()) && !isFalseText(text);
