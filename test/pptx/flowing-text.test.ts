import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';

const box = (left = 20) => textBox(['<<FlowingText:body>>'], { box: [left, 20, 300, 100] });
const words = (count: number) => Array.from({ length: count }, (_, index) => `word${index}`).join(' ');

test('a text runs through the boxes of a slide, and then through those of its copies', async () => {
  const { texts } = await renderDeck(deck([[box(), box(400)], [textBox(['End'])]]), { body: words(90) });
  expect([texts.length > 2, texts.at(-1)]).toEqual([true, ['End']]);
  expect(texts.slice(0, -1).flat().join(' ').trim()).toBe(words(90));
});

test('each item of a repeat has its own flow, and text without spaces is kept whole', async () => {
  const template = deck([[box()]], { sections: [['<<Repeat:Items$items>>', 1]] });
  const long = '字😀'.repeat(100);
  const { texts } = await renderDeck(template, { items: [{ body: '' }, { body: long }, { body: 'Last' }] });
  expect([texts.length > 3, texts.flat().join(''), texts.at(-1)]).toEqual([true, `${long}Last`, ['Last']]);
});

test('text that only a hidden slide could show gives a warning', async () => {
  const sections: [string, number][] = [
    ['Start', 1],
    ['<<Visible:more$More>>', 1],
  ];
  await renderDeck(deck([[box()], [box()]], { sections }), { body: words(90) }, ['overflow']);
});
