export type DateOrder = 'dmy' | 'mdy' | 'ymd';

const ISO = /^(\d{4})-(\d\d)-(\d\d)(T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;
const TIME = /[\s,]+(\d{1,2}):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?(?:\s*([ap])\.?m\.?)?$/i;
/** What stands in a date and says nothing: `1st`, `5 de mayo`, `2024年`. */
const FILLERS = /(?<=\d)(?:st|nd|rd|th|er)\b|\s(?:de|of)\s|[年月日]/gi;
const LANGUAGES = ['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'da', 'sv', 'nb'];
/** Excel reads a year of two digits below this as of this century. */
const CENTURY_PIVOT = 30;
const LONGEST_DATE = 60;

let monthNumbers: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  if (!monthNumbers) {
    monthNumbers = new Map();
    for (const language of LANGUAGES) {
      for (const month of ['long', 'short'] as const) {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        for (let index = 0; index < 12; index++)
          monthNumbers.set(
            format(Date.UTC(2001, index, 1))
              .toLowerCase()
              .replace('.', ''),
            index + 1,
          );
      }
    }
  }
  return monthNumbers.get(word.toLowerCase());
}

const twoDigits = (number: number | string): string => String(number).padStart(2, '0');

function dayText(yearText: string, month: number | undefined, dayNumber: string): string | undefined {
  if (!/^(\d\d|[1-9]\d{3})$/.test(yearText) || !/^\d\d?$/.test(dayNumber) || !month || month > 12) return undefined;
  const written = Number(yearText);
  const year = written >= 100 ? written : written + (written < CENTURY_PIVOT ? 2000 : 1900);
  const day = Number(dayNumber);
  const exists = new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
  return exists ? `${year}-${twoDigits(month)}-${twoDigits(day)}` : undefined;
}

function partsOf(text: string, order: DateOrder): string[] {
  if (/^\d{8}$/.test(text)) return (order === 'ymd' ? /(....)(..)(..)/ : /(..)(..)(....)/).exec(text)!.slice(1);
  return text
    .replace(FILLERS, ' ')
    .split(/[\s.,/-]+/)
    .filter(Boolean);
}

/** A month's name and a leading year of four digits show their own place, whatever the order. */
function readDay(text: string, order: DateOrder): string | undefined {
  const parts = partsOf(text, order);
  const monthOf = (part: string): number | undefined => (/^\d\d?$/.test(part) ? Number(part) : monthNamed(part));
  const [first = '', second = '', third = ''] = parts;
  const startsWithYear = /^\d{4}$/.test(first);
  if (parts.length === 2) {
    if (startsWithYear) return dayText(first, monthOf(second), '1');
    return second.length === 4 ? dayText(second, monthOf(first), '1') : undefined;
  }
  if (parts.length !== 3) return undefined;
  if (/^\D/.test(first)) return dayText(third, monthOf(first), second);
  if (startsWithYear || (order === 'ymd' && third.length !== 4)) return dayText(first, monthOf(second), third);
  if (order === 'dmy' || /^\D/.test(second)) return dayText(third, monthOf(second), first);
  return order === 'mdy' ? dayText(third, monthOf(first), second) : undefined;
}

/** As ISO 8601 text, or undefined for a day that does not exist. A month alone gives its first day. */
export function readDate(text: string, order: DateOrder): string | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const iso = ISO.exec(text);
  if (iso) return dayText(iso[1]!, Number(iso[2]), iso[3]!) && text;
  const time = TIME.exec(text);
  const day = readDay(time ? text.slice(0, time.index) : text, order);
  if (!day || !time) return day;
  const [, hourText, minutes, seconds = '00', half] = time;
  const written = Number(hourText);
  if (written > (half ? 12 : 23)) return undefined;
  const hours = half ? (written % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : written;
  return `${day}T${twoDigits(hours)}:${minutes}:${seconds}`;
}
