// One browser for a file of tests, and a fresh profile for each test.
import { after, test } from 'node:test';

import { COARSE, Driver, launch } from './page.mjs';

export const browser = await launch();
after(() => browser.close());

/** The test also fails if the page logs an error. */
export function pageTest(name, body, options = COARSE) {
  test(name, async () => {
    const driver = await Driver.open(browser, options);
    try {
      await body(driver, driver.page);
    } finally {
      await driver.close();
    }
  });
}

export const distance = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]));
export const brightness = ([r, g, b]) => (r + g + b) / 3;
