/** Remakes docs/report.png. Needs a build, glibc and Chromium. */
import { fileURLToPath } from 'node:url';
import { certify } from '../dist/runners/index.js';
import { htmlReport } from '../dist/runners/report/html/page.js';
import { launchChromium } from './chromium.js';

const certificates = [];
for (const subject of ['Math', 'libm.so.6']) {
  certificates.push(await certify({ subject, fn: 'log10,cosh,exp,pow', samples: 200_000, maxUlp: 2 }));
}

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 960, height: 1200 }, colorScheme: 'light' });
  await page.setContent(htmlReport(certificates));
  const { y, height } = await page.locator('section').first().boundingBox();
  await page.screenshot({
    path: fileURLToPath(new URL('../docs/report.png', import.meta.url)),
    clip: { x: 0, y: 0, width: 960, height: y + height + 24 },
  });
} finally {
  await browser.close();
}
