// Runs batches, as a thread of the command does.
import { expose } from 'comlink';
import { InlineExecutor } from '../../run/execute.js';
import { loadKernel } from './kernels.js';

expose(new InlineExecutor(loadKernel));
