/* global document, getComputedStyle, window */
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { htmlReport } from '../../../../dist/runners/report/html/page.js';
import { launchChromium } from '../../../../scripts/chromium.js';
import { project } from '../../../support/cli.js';
import { tools } from '../../../support/tools.js';
import { certifyMath, certifySource, HOSTILE, hostileCertificate } from '../certificates.js';

describe.runIf(tools.chromium)('the page in Chromium', () => {
  let browser, math, poor, hostile;
  beforeAll(async () => {
    [browser, math, poor, hostile] = await Promise.all([
      launchChromium(),
      certifyMath({ fn: 'sqrt,exp,sin,cos', samples: 300 }),
      certifySource(
        `export const exp = (x) => Math.exp(x) * (1 + 2 ** -40), sin = () => 1e300;
         export const cos = (x) => Math.cos(x) * (1 + 2 ** -50);`,
        { samples: 300, maxUlp: 2 },
      ),
      hostileCertificate(),
    ]);
  });
  afterAll(() => browser?.close());

  /** Opens the page from a file. `events` has every other request, and whatever the page logs or throws. */
  async function open(certificates, options = {}, edit = (html) => html) {
    const url = pathToFileURL(project({ 'r.html': edit(htmlReport(certificates)) }).path('r.html')).href;
    const page = await browser.newPage({ offline: true, ...options });
    const events = [];
    page.on('request', (request) => request.url() !== url && events.push(request.url()));
    page.on('console', (message) => events.push(message.text()));
    page.on('pageerror', (error) => events.push(error.message));
    await page.goto(url);
    return { page, events, order: () => page.locator('#comparison tbody a').allTextContents() };
  }

  test('sorts by mouse and by keyboard, with missing figures last, and asks for nothing', async () => {
    const { page, events, order } = await open([math, poor]);
    expect(await order()).toEqual(['sqrt', 'exp', 'sin', 'cos']);
    await page.getByRole('button', { name: 'max ulp' }).nth(1).click();
    expect(await order()).toEqual(['sin', 'exp', 'cos', 'sqrt']);
    await page.keyboard.press('Enter');
    expect(await order()).toEqual(['cos', 'exp', 'sin', 'sqrt']);
    for (let i = 0; i < 4; i++) await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Space');
    expect(await order()).toEqual(['cos', 'exp', 'sin', 'sqrt']);
    expect(await page.locator('[aria-sort=ascending]').allTextContents()).toEqual(['function']);
    await page.keyboard.press('Space');
    expect(await order()).toEqual(['sqrt', 'sin', 'exp', 'cos']);
    await page.getByRole('link', { name: 'cos' }).click();
    expect(await page.locator(':target h2').textContent()).toBe('cos binary64');
    expect(events).toEqual([]);
  });

  test('without JavaScript, plots a fault where it is, and gives a command that shows it', async () => {
    const source = 'export const sqrt = (x) => (x === 1.75 ? Math.sqrt(x) + 2 ** -8 : Math.sqrt(x));';
    const certificate = await certifySource(source, { format: 'binary16', from: 1, to: 2, exhaustive: true });
    const [{ maxUlp }] = certificate.results;
    const { page } = await open([certificate], { javaScriptEnabled: false });
    expect(await page.locator('#comparison tbody').innerText()).toMatch(/sqrt[^]*4\.376\s+exhaustive/);
    await page.locator('.panels summary').click();
    const [frame, curve, dot] = await Promise.all(
      ['.plot > svg', '.plot path', '.plot circle'].map((part) => page.locator(part).boundingBox()),
    );
    // The error axis runs to 5.
    const peak = frame.y + frame.height * (1 - maxUlp / 5);
    expect(Math.abs(dot.y + dot.height / 2 - peak)).toBeLessThan(1);
    expect(Math.abs(curve.y - peak)).toBeLessThan(4);
    expect((dot.x + dot.width / 2 - frame.x) / frame.width).toBeCloseTo(0.75 + 1 / 128, 2);
    expect(await page.locator('.histogram tr').last().innerText()).toMatch(/^4 – 8\s+1\s+0\.10%$/);
    const replay = await project().shell(`${await page.locator('code').first().innerText()} --json`);
    expect(replay.json().results).toMatchObject([{ worst: { args: ['0x1.cp+0'] }, maxUlp }]);
  });

  test('follows the colour scheme', async () => {
    const { page } = await open([math]);
    const shades = () =>
      page.evaluate(() => {
        const { backgroundColor, color } = getComputedStyle(document.body);
        return [backgroundColor, color].map((rgb) => (rgb.match(/\d+/g)[1] > 128 ? 'light' : 'dark'));
      });
    expect(await shades()).toEqual(['light', 'dark']);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await shades()).toEqual(['dark', 'light']);
  });

  test('fits a phone, with nothing cut off and no label on another', async () => {
    const long = { ...math, subject: { ...math.subject, name: 'w'.repeat(400) } };
    const { page } = await open([math, poor, hostile, long], { viewport: { width: 360, height: 740 } });
    const layout = await page.evaluate(() => {
      const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
      for (const section of all('section')) section.style.contentVisibility = 'visible';
      for (const details of all('details')) details.open = true;
      const overlaps = all('.plot').flatMap((plot) => {
        const boxes = all('text:not(.budget)', plot).map((text) => text.getBoundingClientRect());
        return boxes.filter((a) =>
          boxes.some(
            (b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
          ),
        );
      });
      return {
        width: document.documentElement.scrollWidth,
        cut: all('article, pre, code').filter((part) => part.scrollWidth > part.clientWidth).length,
        overlaps: overlaps.length,
        evidence: all('#comparison td small:not(.special)').filter((part) => part.offsetWidth > 20).length,
      };
    });
    expect(layout).toEqual({ width: 360, cut: 0, overlaps: 0, evidence: 12 });
  });

  test('hostile text stays text, even without the policy', async () => {
    const { page, events } = await open([hostile], {}, (html) => html.replace(/<meta http-equiv[^>]*>/, ''));
    expect(await page.locator('meta[http-equiv], img, [onerror]').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(1);
    expect(await page.evaluate(() => window.hit)).toBeUndefined();
    expect(await page.title()).toContain(HOSTILE);
    for (const part of ['[scope=colgroup]', 'h2', 'h3', 'dd', '.failure:has-text("throws") pre'])
      expect(await page.locator(part).first().textContent()).toContain(HOSTILE);
    expect(events).toEqual([]);
  });

  test('the policy stops a script that is not its own', async () => {
    const { page, events } = await open([math], {}, (html) => `${html}<script>window.hit = 1</script>`);
    expect(await page.evaluate(() => window.hit)).toBeUndefined();
    expect(events).toEqual([expect.stringContaining('Content Security Policy')]);
  });

  test('draws ranges of one input, of NaN and of the extremes', async () => {
    const ends = [
      ['nan', 'nan'],
      ['inf', 'inf'],
      ['-0', '0'],
      ['0', '1e-322'],
      ['1e308', 'inf'],
      ['-1.7e308', '1.7e308'],
    ];
    const certificates = await Promise.all(
      ends.map(([from, to]) => certifyMath({ fn: 'atan', from, to, samples: 20 })),
    );
    // Chromium logs an attribute that is no length or no path.
    const { events, order } = await open(certificates);
    expect(await order()).toHaveLength(ends.length);
    expect(events).toEqual([]);
  });
});
