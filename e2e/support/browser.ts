import { requireCommand } from '@ganglion/shared/testing';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const INSTALL_MS = 600_000;

/** Starts Chromium for this test file. A page's test fails if it throws, or asks for anything from another origin. */
export function useBrowser(): (url: string) => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath = requireCommand('chromium', { apt: 'chromium', brew: 'chromium' });
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  }, INSTALL_MS);
  afterAll(() => browser.close());

  return async (url) => {
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (line) => /Content Security Policy/.test(line.text()) && problems.push(line.text()));
    page.on('request', (request) => request.url().startsWith(new URL(url).origin) || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
