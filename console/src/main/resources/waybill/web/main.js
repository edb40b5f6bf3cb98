import { api, onLoginNeeded } from './core/api.js';
import { followLinks } from './core/navigation.js';
import { session } from './core/session.js';
import { startStage, suspendStage } from './core/stage.js';
import { askForLogin } from './parts/login.js';
import { drawShell, enableSearchKey } from './parts/shell.js';
import { VIEWS } from './views.js';

const shell = document.getElementById('shell');

function enter(caller) {
  Object.assign(session, caller);
  shell.hidden = false;
  startStage(VIEWS, drawShell);
}

/** The page stays behind the form, so that an edit outlives its session. */
async function logInAgain() {
  if (shell.hidden) return;
  suspendStage();
  shell.hidden = true;
  enter(await askForLogin('Your session has ended. Log in to go on.'));
}

followLinks();
enableSearchKey();
onLoginNeeded(logInAgain);
enter(await api.get('/session').catch((problem) => askForLogin(problem.status === 401 ? '' : problem.message)));
