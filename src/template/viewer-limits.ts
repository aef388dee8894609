import type { Limits } from '../diagnostics/limits';

interface ViewerLimits {
  readonly resourceLimits: Record<'maxArchiveEntries' | 'maxArchiveEntryBytes' | 'maxTotalInflatedBytes', number>;
}

/** The library takes no higher limit. */
const MOST_PARTS = 20_000;

/** Options for the library that draws pages. By itself it refuses 4,097 parts, which 800 slides with a chart have. */
export const viewerLimits = ({ parts, fileBytes, xmlBytes, inflatedBytes }: Limits): ViewerLimits => ({
  resourceLimits: {
    maxArchiveEntries: Math.min(parts, MOST_PARTS),
    maxArchiveEntryBytes: Math.max(fileBytes, xmlBytes),
    maxTotalInflatedBytes: inflatedBytes,
  },
});
