import { render } from 'preact';
import './no-eval.js';
import type { Start } from './start.js';
import { App } from './ui/app.js';

const start = JSON.parse(document.getElementById('start')?.textContent ?? '') as Start;
render(<App examples={start.examples} />, document.getElementById('app') as HTMLElement);
