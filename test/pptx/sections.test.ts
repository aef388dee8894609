import { loadTemplate } from '../../src/node';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { schemaErrors, textParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { CONTENT_PLACEHOLDERS, designPlaceholder, layout } from '../support/pptx/design';
import { linesOf, readDeck, renderDeck } from '../support/pptx/read';
import { picture, textBox } from '../support/pptx/shapes';

const says = (text: string) => [textBox([text])];
const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

test('a repeat gives one section with every copy, and an empty or hidden one goes', async () => {
  const sections: [string, number][] = [
    ['Start', 1],
    ['<<Repeat:Regions$regions>>', 2],
    ['<<Repeat:None$none>>', 1],
    ['<<Visible:no$Hidden>>', 1],
    ['<<Visible:yes$Shown>>', 1],
    ['Spare', 0],
  ];
  const slides = [
    'start',
    '<<Field:item>> 1',
    '<<Field:item>> 2',
    'secret',
    'secret',
    '<<SlideInfo:Section>> <<SlideInfo:Number>>/<<SlideInfo:Count>>',
  ].map(says);
  const result = await renderDeck(deck(slides, { sections }), { regions: ['N', 'S'], none: [], no: 'false', yes: 1 });
  expect(result.texts.flat()).toEqual(['start', 'N 1', 'N 2', 'S 1', 'S 2', 'Shown 6/6']);
  expect(result.sections).toEqual([
    ['Start', 1],
    ['Regions', 4],
    ['Shown', 1],
    ['Spare', 0],
  ]);
  expect(Object.values(textParts(result.bytes)).join()).not.toContain('secret');
});

test('nested sections repeat in their own scopes, and their markers leave nothing', async () => {
  const sections: [string, number][] = [
    ['<<Repeat:ports>', 0],
    ['Port', 1],
    ['<<Repeat:Piers$piers>', 0],
    ['Pier', 1],
    ['<<Repeat:Berths$berths>>', 1],
    ['<Repeat>>', 0],
    ['<Repeat>>', 0],
    ['End', 1],
  ];
  const slides = [
    '<<Field:name>>',
    '<<Field:..name>> <<Field:name>>',
    '<<Field:....name>> <<Field:item>> <<Field:@@.year>>',
    'end',
  ].map(says);
  const ports = [
    {
      name: 'Oslo',
      piers: [
        { name: 'A', berths: [1, 2] },
        { name: 'B', berths: [] },
      ],
    },
    { name: 'Kiel', piers: [] },
  ];
  const result = await renderDeck(deck(slides, { sections }), { year: 2026, ports });
  expect(result.texts.flat()).toEqual(['Oslo', 'Oslo A', 'Oslo 1 2026', 'Oslo 2 2026', 'Oslo B', 'Kiel', 'end']);
  expect(result.sections).toEqual([
    ['Port', 1],
    ['Pier', 1],
    ['Berths', 2],
    ['Pier', 1],
    ['Port', 1],
    ['End', 1],
  ]);
  expect(
    new Set(
      result.file.main
        .xml()
        .findAll('p14:section')
        .map((section) => section.attr('id')),
    ).size,
  ).toBe(6);
});

test("a link leads to its own item's copy, and one to a slide that is gone is dropped", async () => {
  const linked = (linkTo: number) => textBox(['go'], { linkTo });
  const template = deck([[linked(3), linked(4)], [linked(3), linked(1)], [linked(2)], []], {
    sections: [
      ['Start', 1],
      ['<<Repeat:Items$items>>', 2],
      ['<<Visible:no$Gone>>', 1],
    ],
    shows: [[4, 3, 1]],
  });
  const { links, file, slides } = await renderDeck(template, { items: [1, 2] });
  expect(links).toEqual([[3], [3, 1], [2], [5, 1], [4]]);
  expect(
    file.main
      .xml()
      .findAll('p:sld')
      .map((entry) => slides.indexOf(file.main.target(entry.attr('r:id'))!) + 1),
  ).toEqual([3, 5, 1]);
});

test('references in the notes tag slides for text and shapes to link to', async () => {
  const agenda = [
    textBox(['<<List:items><<Reference:item><<Field:item>><>><>>']),
    textBox(['last'], { alt: '<<ShapeReference:Go$items[1]>>' }),
    textBox(['<<Reference:lost>x<>>']),
  ];
  const notes = ['#-- DocuMotor-References --#', 'item', '#-- DocuMotor-References-End --#'];
  const template = deck([agenda, { shapes: says('<<Field:item>>'), notes }], {
    sections: [
      ['Agenda', 1],
      ['<<Repeat:Items$items>>', 1],
    ],
  });
  const { links, slides } = await renderDeck(template, { items: ['a', 'b'], lost: 'c' }, ['invalid-link']);
  expect(links[0]).toEqual([2, 3, 3]);
  expect(
    slides
      .slice(1)
      .map((slide) => slide.related('notesSlide')[0]!)
      .map((part) => [linesOf(part.xml()), slides.indexOf(part.related('slide')[0]!)]),
  ).toEqual([
    [[''], 1],
    [[''], 2],
  ]);
});

test('stored slide numbers follow the generated deck', async () => {
  const number = textBox(['<a:fld id="{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}" type="slidenum"><a:t>1</a:t></a:fld>']);
  const { texts } = await renderDeck(deck([[number]], { sections: [['<<Repeat:$items>>', 1]] }), { items: [1, 2, 3] });
  expect(texts.flat()).toEqual(['1', '2', '3']);
});

test('tags on slides and shapes work as section names and alt text do, and leave the output', async () => {
  const tags = { BINDERY_SECTION: '<<Repeat:Items$items>>' };
  const hidden = textBox(['hidden'], {
    alt: 'Mine',
    tags: { BINDERY_SHAPE: '<<ShapeVisible:$@first>>', OTHER: 'kept' },
  });
  const template = deck([
    says('start'),
    { shapes: [...says('<<Field:item>>'), hidden], tags },
    { shapes: says('more'), tags },
    says('end'),
  ]);
  const real = await (await loadTemplate(template)).edit({ action: 'realise' });
  expect(real.bindings.map(({ written, tagged }) => [written, tagged])).toEqual([
    ['<<Repeat:Items$items>>', undefined],
    ['<<Field:item>>', undefined],
    ['<<ShapeVisible:Mine$@first>>', undefined],
  ]);
  for (const bytes of [template, real.bytes]) {
    const result = await renderDeck(bytes, { items: ['a', 'b'] });
    expect(result.texts.flat()).toEqual(['start', 'a', 'hidden', 'more', 'b', 'more', 'end']);
    expect(result.sections).toEqual([
      ['Default Section', 1],
      ['Items', 4],
      ['Default Section', 1],
    ]);
    const all = Object.values(textParts(result.bytes)).join();
    expect([all.includes('BINDERY_'), all.includes('OTHER')]).toEqual([false, true]);
  }
});

describe('inserted decks', () => {
  const logo = pictureBytes(8, 8);
  const element = (accent?: string) =>
    base64(
      deck(
        [
          { shapes: [textBox(['<<Field:name>>'], { linkTo: 2 }), picture(logo)], notes: ['<<Field:name>>'] },
          says('second'),
        ],
        { accent },
      ),
    );

  test('bring their master and media once, and link within each copy', async () => {
    const template = deck([says('start'), says('stand-in')], {
      sections: [
        ['Start', 1],
        ['<<SlideElementRepeat:Parts$parts$file$data>>', 1],
      ],
    });
    const parts = ['a', 'b'].map((name) => ({ file: element('112233'), data: { name } }));
    const result = await renderDeck(template, { parts });
    expect(result.texts.flat()).toEqual(['start', 'a', 'second', 'b', 'second']);
    expect([result.sections, result.links]).toEqual([
      [
        ['Start', 1],
        ['Parts', 4],
      ],
      [[], [3], [], [5], []],
    ]);
    const count = (pattern: RegExp) => result.file.parts.filter(({ name }) => pattern.test(name)).length;
    expect([count(/slideMasters/), count(/media/), count(/notesMasters/), count(/notesSlides/)]).toEqual([2, 1, 1, 2]);
    expect(schemaErrors(result.bytes, 'pptx')).toEqual([]);
  });

  test.each(['<<SlideElement:Part$file$data>>', '<<Repeat:Part$file$data>>'])(
    "use the host's master when theirs is the same: %s",
    async (name) => {
      const { file, texts } = await renderDeck(deck([says('stand-in')], { sections: [[name, 1]] }), {
        file: element(),
        data: { name: 'a' },
      });
      expect([texts.flat(), file.main.related('slideMaster').length]).toEqual([['a', 'second'], 1]);
    },
  );

  test("fill their layouts with each insertion's data", async () => {
    const tagged = designPlaceholder(
      9,
      'Note',
      'idx="20"',
      [0, 0, 400, 50],
      undefined,
      '<a:r><a:t>&lt;&lt;Field:name&gt;&gt;</a:t></a:r>',
    );
    const file = base64(deck([[]], { layouts: [layout('Tagged', CONTENT_PLACEHOLDERS + tagged)] }));
    const template = deck([[]], { sections: [['<<SlideElementRepeat:Parts$parts$..file$@>>', 1]] });
    const { slides } = await renderDeck(template, { file, parts: [{ name: 'a' }, { name: 'b' }] });
    expect(slides.map((slide) => linesOf(slide.related('slideLayout')[0]!.xml()).at(-1))).toEqual(['a', 'b']);
  });

  test('have their problems placed at the section that inserts them', async () => {
    const template = deck([[]], { sections: [['<<SlideElement:Part$file$data>>', 1]] });
    const { messages } = await renderDeck(template, { file: base64(deck([says('<<Field:name>>')])), data: {} }, [
      'missing-key',
    ]);
    expect(messages[0]).toMatch(/^Section "<<SlideElement:Part\$file\$data>>", inserted file, Slide 1, shape "Text": /);
    await renderDeck(template, { file: base64(logo), data: {} }, ['invalid-element']);
  });

  test('end at a limit when one inserts itself', async () => {
    const bytes = deck([[]], { sections: [['<<SlideElement:Part$file$@>>', 1]] });
    await expect((await loadTemplate(bytes)).render({ file: base64(bytes) })).rejects.toThrow(/insertDepth/);
  });
});

test('a marker without its partner is an error, and the fix closes it', async () => {
  const template = await loadTemplate(
    deck([says('<<Field:item>>')], {
      sections: [
        ['<Repeat>>', 0],
        ['<<Repeat:items>', 0],
        ['Item', 1],
      ],
    }),
  );
  expect(template.diagnostics.map(({ code, fix }) => [code, fix?.kind])).toEqual([
    ['unclosed-binding', undefined],
    ['unclosed-binding', 'close'],
  ]);
  expect((await template.edit({ action: 'close', id: 'b1' })).diagnostics).toHaveLength(1);
});

describeWithCorpus('real decks', () => {
  async function repeated(name: string) {
    const template = await loadTemplate(corpusFile(`pptx/${name}`));
    const slides = template.targets().filter(({ kind }) => kind === 'slide');
    const bound = await template.edit({
      action: 'bind',
      target: slides[0]!.id,
      through: slides.at(-1)!.id,
      carrier: 'section',
      binding: { type: 'Repeat', key: 'items', options: {} },
    });
    return renderDeck(bound.bytes, { items: [1, 2, 3] });
  }

  test('copied comments have numbers of their own', async () => {
    const comments = (await repeated('comments-legacy.pptx')).slides
      .flatMap((slide) => slide.related('comments'))
      .flatMap((part) => part.xml().children);
    expect(comments.length).toBeGreaterThan(2);
    expect(new Set(comments.map((comment) => `${comment.attr('authorId')} ${comment.attr('idx')}`)).size).toBe(
      comments.length,
    );
  });

  test('modern comments point at their own slide', async () => {
    const { slides, file } = await repeated('comments-modern-notes.pptx');
    const ids = file.main
      .xml()
      .findAll('p:sldId')
      .map((entry) => entry.attr('id'));
    const pairs = slides.flatMap((slide, at) =>
      slide
        .related('comments')
        .flatMap((part) => part.xml().findAll('pc:sldMk'))
        .map((mark) => [mark.attr('sldId'), ids[at]]),
    );
    expect(pairs.length).toBeGreaterThan(2);
    for (const [named, own] of pairs) expect(named).toBe(own);
  });

  test.each(['two-masters-table-chart.pptx', 'comments-modern-notes.pptx', 'smartart-svg-shapes.pptx', 'video.pptx'])(
    '%s can be inserted',
    async (name) => {
      const element = corpusFile(`pptx/${name}`);
      const template = await loadTemplate(
        deck([[]], { sections: [['<<SlideElementRepeat:Parts$parts$..file$@>>', 1]] }),
      );
      const { bytes, diagnostics } = await template.render({ file: base64(element), parts: [1, 2] });
      expect(diagnostics.filter(({ code }) => code !== 'slide-size')).toEqual([]);
      expect(readDeck(bytes).slides).toHaveLength(2 * readDeck(element).slides.length);
      expect(schemaErrors(bytes, 'pptx').length).toBeLessThanOrEqual(2 * schemaErrors(element, 'pptx').length);
    },
  );
});
