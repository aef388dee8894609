/** The package that `getOoxml` gives ends in an empty paragraph and a section that are no part of the range. */
const ADDED_END = /(?:<w:p(?: [^>]*)?\/>|<w:p(?: [^>]*)?><\/w:p>)(?=(?:<w:sectPr\b(?:(?!<w:sectPr\b).)*?)?<\/w:body>)/s;

/** What `insertOoxml` must be given to put a range back without a further paragraph. */
export const withoutAddedEnd = (ooxml: OfficeExtension.ClientResult<string>): string =>
  ooxml.value.replace(ADDED_END, '');
