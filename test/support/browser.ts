import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';

/** The machine's own Chromium, with none of its background traffic. */
export const launchBrowser = () =>
  chromium.launch({
    executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
