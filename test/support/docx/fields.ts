import { p, run } from './document';

let lastId = 500;

export const mark = (kind: string) => `<w:r><w:fldChar w:fldCharType="${kind}"/></w:r>`;

export const code = (text: string) =>
  `<w:r><w:instrText xml:space="preserve">${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</w:instrText></w:r>`;

/** One of Word's own fields. Its code and its result may be markup. */
export function live(instruction: string, result = '?') {
  const written = instruction.startsWith('<w:') ? instruction : code(` ${instruction} `);
  return mark('begin') + written + mark('separate') + (result.startsWith('<w:') ? result : run(result)) + mark('end');
}

export const marked = (name: string, content: string, id = ++lastId) =>
  `<w:bookmarkStart w:id="${id}" w:name="${name}"/>${content.startsWith('<w:') ? content : run(content)}<w:bookmarkEnd w:id="${id}"/>`;

export const styled = (style: string, content: string) => p(content, `<w:pStyle w:val="${style}"/>`);

export const item = (level: number, content: string, list = 1) =>
  p(content, `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`);

const level = (index: number, format: string, text: string, style = '') =>
  `<w:lvl w:ilvl="${index}"><w:start w:val="1"/><w:numFmt w:val="${format}"/>${style && `<w:pStyle w:val="${style}"/>`}<w:lvlText w:val="${text}"/></w:lvl>`;

const heading = (depth: number) =>
  `<w:style w:type="paragraph" w:styleId="H${depth}"><w:name w:val="heading ${depth}"/><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr><w:outlineLvl w:val="${depth - 1}"/></w:pPr></w:style>`;

/** List 1 is "Article 1.", "1.1", "(a)", "(i)", and the styles H1 and H2 are its first levels. List 2 starts it anew. */
export const CLAUSES = {
  styles: `${heading(1)}${heading(2)}<w:style w:type="paragraph" w:styleId="Annex"><w:name w:val="Annex Title"/></w:style>`,
  numbering:
    `<w:abstractNum w:abstractNumId="0">${level(0, 'decimal', 'Article %1.', 'H1')}${level(1, 'decimal', '%1.%2', 'H2')}${level(2, 'lowerLetter', '(%3)')}${level(3, 'lowerRoman', '(%4)')}</w:abstractNum>` +
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>' +
    '<w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>',
};
