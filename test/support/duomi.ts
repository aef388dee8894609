import { axes, bars, plotArea, series } from './pptx/charts';
import { deck } from './pptx/deck';
import { chart, placeholder, table, textBox, title } from './pptx/shapes';

const HEAD = [
  ['A', 'B', 'C'],
  ['x', 'y', 'z'],
];
const COLUMNS = `${plotArea(bars(series(0) + series(1)), axes())}<c:legend><c:legendPos val="r"/></c:legend>`;

/** A slide for each layout that Duomi supports. */
export const DUOMI_SLIDES = {
  text: [
    title(''),
    placeholder('type="subTitle" idx="7"', [''], { box: [56, 84, 848, 30] }),
    placeholder('idx="1"', [''], { box: [56, 130, 848, 330] }),
  ],
  markers: [
    title(''),
    textBox(['Header_placeholder'], { box: [56, 4, 400, 26] }),
    textBox(['Text_placeholder'], { box: [56, 110, 848, 100] }),
    textBox(['Bullet_placeholder'], { box: [56, 220, 848, 200] }),
  ],
  table: [title(''), table(HEAD, { widths: [200, 324, 324] })],
  tableAndText: [
    title(''),
    table(HEAD, { widths: [200, 324, 324] }),
    textBox(['Text_placeholder'], { box: [56, 260, 848, 220], name: 'Comment' }),
  ],
  chart: [title(''), chart(COLUMNS, { box: [56, 110, 848, 370] })],
  columns: [
    title(''),
    textBox(['RHS_header'], { box: [490, 100, 414, 34] }),
    textBox(['LHS_header'], { box: [56, 100, 414, 34] }),
    chart(COLUMNS, { box: [490, 140, 414, 330] }),
    table(HEAD, { box: [56, 140, 0, 0], widths: [138, 138, 138] }),
  ],
  tables: [
    table(HEAD, { box: [490, 140, 0, 0], name: 'Right' }),
    table([HEAD[0]!], { box: [56, 140, 0, 0], name: 'Left' }),
  ],
};

export const duomiTemplate = (accent?: string) => deck(Object.values(DUOMI_SLIDES), { accent });

export const duomiRows = (count: number) => [
  { is_header: true, cells: [{ value: 'Id' }, { value: 'Note' }] },
  ...Array.from({ length: count }, (_, at) => ({
    cells: [{ value: `Row${at + 1}.` }, { value: 'Cargo was landed on time. '.repeat(at % 9) }],
  })),
];
