// Whatever reads a scenario. The page starts one of these for each task, so that it can end one alone.
import { expose } from 'comlink';
import '../no-eval.js';
import { withCodeFiles, withFamily } from '../form/change-code.js';
import { Scope } from '../scope.js';
import { Session } from '../session.js';
import { loadKernel } from './kernels.js';

const [session, scope] = [new Session(), new Scope(loadKernel)];

const core = {
  open: session.open.bind(session),
  run: session.run.bind(session),
  stop: session.stop.bind(session),
  look: scope.look.bind(scope),
  withFamily,
  withCodeFiles,
};

export type Core = typeof core;

expose(core);
