import { zipParts } from '../../support/package';
import { deck } from '../../support/pptx/deck';
import { textBox } from '../../support/pptx/shapes';
import { markupOf, SLIDES } from '../support/documents';
import { KEY, type Rig } from '../support/server';

const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT/);

export function slidePackSuite(rig: Rig) {
  const call = (line: string) => rig.server.send(line, { key: null, headers: { authorization: `Bearer ${KEY}` } });
  const input = (...slides: object[]) =>
    zipParts({ 'template.pptx': deck([[textBox(['Dear {name}'])]]), 'data.json': JSON.stringify({ slides }) });

  async function render(zip?: Uint8Array) {
    const { status, json } = await call('POST /sessions');
    expect([status, json.session, json.upload]).toEqual([
      201,
      {
        uuid: expect.stringMatching(/^[\da-f-]{36}$/),
        created_at: TIME,
        rendered_at: null,
        render_succeeded: null,
        render_slide_count: null,
        render_message: null,
      },
      expect.objectContaining({ method: 'POST', enctype: 'multipart/form-data' }),
    ]);
    if (zip) {
      const body = new FormData();
      for (const [name, value] of Object.entries<string>(json.upload.params)) body.set(name, value);
      body.set('file', new Blob([Buffer.from(zip)]), 'input.zip');
      expect((await rig.server.send(`POST ${json.upload.action}`, { body, key: null })).status).toBe(204);
    }
    return call(`POST /sessions/${json.session.uuid}/render`);
  }

  test('a session is created, filled, rendered, downloaded and listed', async () => {
    const { session, download_url, diagnostics } = (await render(input({ template: 1, name: 'Ada' }, { template: 1 })))
      .json;
    expect(session).toMatchObject({ render_succeeded: true, render_slide_count: 2, rendered_at: TIME });
    expect(diagnostics).toMatchObject([{ severity: 'warning' }]);
    const fresh = (await call(`POST /sessions/${session.uuid}/download_url`)).json.download_url;
    for (const link of [download_url, fresh])
      expect(markupOf((await rig.server.ok(`GET ${link}`, { key: null })).bytes, SLIDES)).toContain('Ada');
    expect((await call(`GET /sessions/${session.uuid}`)).json).toEqual({ session });
    expect((await call('GET /sessions')).json.sessions[0]).toEqual(session);
  });

  test.each([
    ['a wrong value', input({ template: 7 }), /slides\[0\]\.template/],
    ['no zip', Buffer.from('hello'), /zip/i],
    ['no upload', undefined, /Nothing was uploaded/],
  ])('a render that fails for %s is still 200', async (_, zip, cause) => {
    const { status, json } = await render(zip);
    expect([status, json.download_url]).toEqual([200, null]);
    expect(json.session).toMatchObject({ render_succeeded: false, render_message: expect.stringMatching(cause) });
    expect((await call(`POST /sessions/${json.session.uuid}/download_url`)).status).toBe(409);
  });
}
