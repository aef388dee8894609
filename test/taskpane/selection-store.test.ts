import { SelectionStore } from '../../src/taskpane/state/selection-store';
import { Store } from '../../src/taskpane/state/store';

/** Office's selection, and the document's readings, each moved by hand so that their order is the test's. */
function officeAt(place: string) {
  const office = { place, around: [] as object[], report: () => {} };
  const document = new (class extends Store<{ map: object }> {
    mayHaveChanged() {}
    read() {
      this.set({ map: {} });
    }
  })({ map: {} });
  const host = {
    office: {
      selection: async () => [{ place: office.place }, ...office.around],
      onSelectionChanged: (listener: () => void) => (office.report = listener),
    },
  };
  const selection = new SelectionStore(host as any, document as any);
  return { office, document, selection };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('a move that a reading finds before Office reports it is still a move', async () => {
  const { office, document, selection } = officeAt('paragraph');
  await selection.refresh();
  selection.show('repeat');

  office.place = 'words';
  document.read();
  await jest.advanceTimersByTimeAsync(1);
  office.report();
  await jest.runAllTimersAsync();
  expect(selection.state).toMatchObject({ shown: undefined, moves: 1, spots: [{ place: 'words' }] });
});

test("the echo of the pane's own edit is no move", async () => {
  const { office, selection } = officeAt('words');
  await selection.refresh();
  office.place = 'field';
  await selection.refresh();
  selection.show('field');

  office.report();
  await jest.runAllTimersAsync();
  expect(selection.state).toMatchObject({ shown: 'field', moves: 0 });
});

test('a move out of a table is a move, although a cursor has the same name everywhere', async () => {
  const { office, selection } = officeAt('At the cursor');
  office.around = [{ place: 'Table' }];
  await selection.refresh();
  selection.show('repeat');

  office.around = [];
  office.report();
  await jest.runAllTimersAsync();
  expect(selection.state).toMatchObject({ shown: undefined, moves: 1 });
});
