import { InvalidArgumentError, Option, type Command } from 'commander';
import { converterOf } from '../node/output/converters';
import { FITS, type PictureOptions } from '../node/output/formats';
import { PAGE_RANGES } from '../node/output/page-ranges';
import type { FillFlags } from './flags';
import { printNote } from './report';

export interface OutputFlags extends FillFlags, PictureOptions {
  readonly output: string;
  readonly force?: boolean;
  readonly updateFields?: boolean;
}

const wholeUpTo =
  (most: number) =>
  (text: string): number => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };

function factor(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number above 0, such as 2 or 0.5.');
}

function pageRanges(text: string): string {
  if (PAGE_RANGES.test(text)) return text;
  throw new InvalidArgumentError('Write them as in 1,3-5 or 2-.');
}

export function outputPath(text: string): string {
  if (text === '-') printNote('Nothing goes to standard output: this writes a file named "-".');
  return text;
}

/** For the commands that write documents, PDF and pictures. */
export function withOutputFlags(command: Command): Command {
  return command
    .option('--force', 'write the output even when there are errors')
    .option('--update-fields', 'ask Word to refresh the table of contents on opening')
    .option('--pages <ranges>', 'the pages of a PDF or of pictures, such as 1,3-5 (default: all)', pageRanges)
    .option('--width <pixels>', "a picture's width", wholeUpTo(100_000))
    .option('--height <pixels>', "a picture's height", wholeUpTo(100_000))
    .option('--scale <factor>', "multiplies a picture's size (1 is 96 pixels an inch)", factor)
    .addOption(
      new Option('--fit <way>', 'how a page goes into a width and height of another shape (default: contain)').choices(
        FITS,
      ),
    )
    .option('--transparent', 'leave the background out of a PNG or WebP')
    .option('--quality <percent>', 'of a JPEG or WebP (default: 90)', wholeUpTo(100))
    .option('--fonts <folder>', "fonts to use beside the system's (default: BINDERY_FONTS)");
}

export function conversionOf(flags: OutputFlags): PictureOptions & Pick<OutputFlags, 'updateFields'> {
  const { pages, width, height, scale, fit, transparent, quality, fonts, updateFields } = flags;
  return { pages, width, height, scale, fit, transparent, quality, fonts, updateFields };
}

const PICTURE_FLAGS = ['width', 'height', 'scale', 'fit', 'transparent', 'quality'] as const;

/** Of the flags given, those that do nothing for this type of output. */
export function noteIdleFlags(flags: OutputFlags, type: string | undefined): void {
  const used = converterOf(type)?.options ?? [];
  if (flags.pages && !used.includes('pages')) printNote('--pages has no effect: it is for PDF and pictures.');
  for (const name of PICTURE_FLAGS)
    if (flags[name] && !used.includes(name)) printNote(`--${name} has no effect: it is for pictures.`);
}
