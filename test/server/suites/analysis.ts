import { axes, bars, plotArea, series } from '../../support/pptx/charts';
import { deck } from '../../support/pptx/deck';
import { CONTENT_PLACEHOLDERS, designPlaceholder, layout, transform } from '../../support/pptx/design';
import { chart, placeholder, solid, table, textBox, title, type Shape } from '../../support/pptx/shapes';
import { gatedLetter } from '../support/documents';
import { startHoldingPeer } from '../support/peer';
import type { Rig } from '../support/server';
import { until } from '../support/waiting';

const T = '/api/v1/templates';
const styled = (id: string, flags = '') => ({
  properties: `<a:tblPr ${flags}><a:tableStyleId>${id}</a:tableStyleId></a:tblPr>`,
});
const line = (name: string, points: number, color: string) =>
  `<a:${name} w="${points * 12_700}">${solid(color)}</a:${name}>`;
const SIDES = line('lnL', 2, '010203') + line('lnR', 3, '010203') + line('lnT', 4, '010203') + line('lnB', 5, '010203');
const HEADER = {
  text: [
    '<a:pPr algn="ctr"/>',
    `<a:r><a:rPr sz="1400" b="1" i="1">${solid('FEFDFC')}<a:latin typeface="Arial"/></a:rPr><a:t>A</a:t></a:r>`,
  ],
  properties: `<a:tcPr>${SIDES}${line('lnTlToBr', 1, '040506')}<a:solidFill><a:srgbClr val="CC0000"><a:alpha val="40000"/></a:srgbClr></a:solidFill></a:tcPr>`,
};
const BODY = { text: 'x', properties: `<a:tcPr>${line('lnBlToTr', 3, '070809')}<a:noFill/></a:tcPr>` };
const embedded: Shape = (slide) =>
  `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${slide.nextId()}" name="think-cell data"/><p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>${transform([1, 1, 1, 1], 'p:xfrm')}` +
  '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/presentationml/2006/ole"><p:oleObj name="think-cell Slide"><p:embed/></p:oleObj></a:graphicData></a:graphic></p:graphicFrame>';

const TEMPLATE = deck(
  [
    [
      title(''),
      placeholder('idx="1"', ['Words']),
      placeholder('type="sldNum" idx="11"', ['1']),
      textBox(['LHS_header'], { name: 'Rectangle 14', box: [66, 164, 605, 48] }),
      chart(plotArea(bars(series(0)), axes())),
      embedded,
    ],
    {
      layout: 1,
      shapes: [
        table(
          [[HEADER], [BODY]],
          styled('{5c22544a-7ee6-4342-b048-85bdc9fd1c3a}', 'lastRow="1" firstCol="1" bandCol="1"'),
        ),
        table([['a', 'b']], styled('{9D7B26C5-4107-4FEC-AEDC-1716B250A1EF}', 'firstRow="1" lastCol="1" bandRow="1"')),
        table([['a']], styled('{00000000-1111-2222-3333-444444444444}')),
        table([['a']], { properties: '<a:tblPr/>' }),
        placeholder('type="body" idx="5"', ['']),
      ],
    },
  ],
  {
    layouts: [
      layout('Content', CONTENT_PLACEHOLDERS),
      layout('Notes', designPlaceholder(2, 'Note', 'type="body" idx="5"', [10, 20, 30, 40])),
    ],
  },
);

export function analysisSuite(rig: Rig) {
  let at: string;
  let whole: any;

  async function analyse(body?: object) {
    const { analysis_id } = (await rig.server.ok(`POST ${at}`, { body })).json;
    return until(async () => {
      const { json } = await rig.server.ok(`GET ${at}?analysis_id=${analysis_id}`);
      return json.completed_at && json;
    });
  }

  beforeAll(async () => {
    at = `${T}/${await rig.server.publish(TEMPLATE)}/analysis`;
    whole = (await analyse()).results;
  });

  test('each kind of shape has its fields, and a placeholder what it inherits', () => {
    const plain = { is_placeholder: false, placeholder_type: null, placeholder_index: null };
    const { shapes, ...slide } = whole.slides[0];
    expect(slide).toEqual({
      ...{
        slideId: expect.stringMatching(/^slide_/),
        slideIndex: 0,
        slideNumber: 1,
        title: null,
        layout_name: 'Content',
      },
      dimension: { width: 960, height: 540 },
    });
    expect(shapes).toMatchObject([
      {
        ...{ is_placeholder: true, placeholder_type: 'TITLE', placeholder_index: 0, shape_type: 'AutoShape' },
        ...{ name: 'Title', text: '', x: 56, y: 30, width: 848, height: 62 },
        text_format: {
          font_color: { r: 0x12, g: 0x34, b: 0x3b },
          font_size: 30,
          font_name: 'Cambria',
          bold: false,
          italic: false,
        },
      },
      {
        placeholder_type: 'OBJECT',
        placeholder_index: 1,
        text: 'Words',
        text_format: { font_size: 20, font_name: 'Calibri' },
      },
      {
        placeholder_type: 'SLIDE_NUMBER',
        placeholder_index: 11,
        text_format: { font_size: 11, font_color: { r: 0x66, g: 0x72, b: 0x7d } },
      },
      {},
      {},
      { ...plain, shape_type: 'OleObjectFrame', name: 'think-cell data' },
    ]);
    expect(shapes.slice(3, 5)).toEqual([
      {
        ...plain,
        shape_type: 'AutoShape',
        name: 'Rectangle 14',
        text: 'LHS_header',
        x: 66,
        y: 164,
        width: 605,
        height: 48,
      },
      { ...plain, shape_type: 'Chart', name: 'Chart', text: '', x: 56, y: 110, width: 600, height: 360 },
    ]);
    expect(whole.slides[1].shapes[4]).toMatchObject({
      placeholder_type: 'BODY',
      x: 10,
      text_format: { font_size: 20 },
    });
  });

  test('a table has its style, flags, fills, borders and fonts', () => {
    const [first, second] = whole.slides[1].shapes;
    const rgb = (r: number, g: number, b: number) => ({ r, g, b });
    const side = (width: number) => ({ width, color: rgb(1, 2, 3), style: 'LineStyle.SINGLE' });
    expect([first.shape_type, first.table_rows, first.table_columns, first.table_info]).toEqual([
      'Table',
      2,
      1,
      {
        ...{ rows: 2, columns: 1, width: 100, height: 60 },
        ...{
          style_id: '{5c22544a-7ee6-4342-b048-85bdc9fd1c3a}',
          style_preset: 'TableStylePreset.MEDIUM_STYLE_2_ACCENT_1',
        },
        ...{ has_first_row: false, has_last_row: true, has_first_col: true, has_last_col: false },
        ...{ horizontal_banding: false, vertical_banding: true },
      },
    ]);
    expect(first.table_styling).toMatchObject({
      header_row_format: [
        {
          ...{ fill_type: 'FillType.SOLID', fill_color: rgb(204, 0, 0), transparency: expect.closeTo(0.6) },
          borders: {
            ...{ left: side(2), right: side(3), top: side(4), bottom: side(5) },
            diagonal_down: { width: 1, color: rgb(4, 5, 6) },
            diagonal_up: { width: null, color: null, style: 'LineStyle.NOT_DEFINED' },
          },
        },
      ],
      header_text_format: [
        {
          font_color: rgb(254, 253, 252),
          font_size: 14,
          font_name: 'Arial',
          bold: true,
          italic: true,
          alignment: 'center',
        },
      ],
      body_row_format: [{ fill_type: 'FillType.NO_FILL', borders: { diagonal_up: { width: 3, color: rgb(7, 8, 9) } } }],
      body_text_format: [{ font_size: 18, font_name: 'Calibri', italic: false, alignment: 'left' }],
    });
    expect(second).toMatchObject({
      table_info: {
        ...{ has_first_row: true, has_last_row: false, has_first_col: false, has_last_col: true },
        ...{ horizontal_banding: true, vertical_banding: false },
      },
      table_styling: {
        header_row_format: { length: 2 },
        header_text_format: { length: 2 },
        body_row_format: [],
        body_text_format: [],
      },
    });
    expect(whole.slides[1].shapes.slice(1, 4).map(({ table_info }: any) => table_info.style_preset)).toEqual(
      ['LIGHT_STYLE1', 'CUSTOM', 'NONE'].map((name) => `TableStylePreset.${name}`),
    );
  });

  test('the layouts are listed with their placeholders', () => {
    expect(whole.layouts).toMatchObject([
      {
        layout_index: 0,
        layout_name: 'Content',
        master_index: 0,
        shapes: [{ placeholder_type: 'TITLE', y: 30 }, {}, {}, {}],
      },
      {
        layout_index: 1,
        layout_name: 'Notes',
        shapes: [{ placeholder_type: 'BODY', placeholder_index: 5, x: 10, height: 40 }],
      },
    ]);
  });

  test('each option leaves out its part, and slide ids stay', async () => {
    const without = async (name: string) => (await analyse({ options: { [name]: false } })).results;
    expect(await without('parse_slides')).toEqual({ ...whole, slides: [] });
    expect(await without('parse_master_template_layout')).toEqual({ ...whole, layouts: [] });
    const dropping = (drops: (this: any, name: string) => boolean) =>
      JSON.parse(JSON.stringify(whole), function (name, value) {
        return drops.call(this, name) ? undefined : value;
      });
    expect(await without('include_table_details')).toEqual(
      dropping((name) => name === 'table_info' || name === 'table_styling'),
    );
    expect(await without('include_placeholder_positions')).toEqual(
      dropping(function (name) {
        return this.is_placeholder && ['x', 'y', 'width', 'height'].includes(name);
      }),
    );
  });

  test('the status tells how it went, and warns of options without effect', async () => {
    const { analysis_id, results } = await analyse({ options: { parse_slide: false, include_table_details: 'no' } });
    expect(results).toEqual(whole);
    expect((await rig.server.ok(`GET ${at}/status`)).json).toMatchObject({
      ...{ analysis_id, status: 'completed', progress: 100, current_step: null, error: null },
      ...{ message: 'The analysis was completed.', steps: [{ status: 'completed' }], estimated_completion_at: null },
      diagnostics: [
        { severity: 'warning', message: expect.stringMatching(/include_table_details.*not true or false/) },
        { severity: 'warning', message: expect.stringMatching(/options\.parse_slide:.*"parse_slides"/) },
      ],
    });
  });

  test('an analysis that waits for a thread can be cancelled', async () => {
    const { server } = rig;
    const gate = await startHoldingPeer();
    await server.setService('Gate', gate.url);
    const id = await server.publish(await gatedLetter());
    const busy = [1, 2].map(() => server.ok(`POST /api/template/${id}/generate`, { body: { name: 'x', hold: true } }));
    await until(() => gate.holding() === 2);
    const { json: started } = await server.ok(`POST ${at}`);
    const { json: cancelled } = await server.ok(`DELETE ${at}/${started.analysis_id}`);
    gate.release();
    await Promise.all(busy);
    expect([started, cancelled, (await server.ok(`GET ${at}`)).json]).toMatchObject([
      { status: 'processing', current_step: 'analysing', progress: 0 },
      { status: 'cancelled' },
      { status: 'cancelled', results: null },
    ]);
  });
}
