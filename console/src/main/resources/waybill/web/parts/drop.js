import { api } from '../core/api.js';
import { count } from '../core/format.js';
import { navigate, path, withQuery } from '../core/navigation.js';
import { can } from '../core/session.js';
import { busy, button, field, fileZone, select, toast } from './controls.js';
import { ask } from './dialog.js';

const PROMPT = 'Drag files here, or choose them';

const takesFiles = (route) => route.folders.length > 0;

async function drop(route, files) {
  for (const file of files) {
    await api.post(path`/routes/${route.id}/files`, file, { name: file.name });
  }
  const dropped = `Dropped ${files.length === 1 ? files[0].name : count(files.length, 'file')} into ${route.id}.`;
  if (route.state === 'stopped') toast(`${dropped} Nothing is read until the route is started.`, 'warn');
  else toast(dropped);
}

export const dropZone = (route) =>
  can('operator') && takesFiles(route) &&
  fileZone(PROMPT, (files, zone) => busy(zone, () => drop(route, files)), { multiple: true });

/** Asks for a route and files, and then shows that route's messages, where the files will turn up. */
export function dropButton(allRoutes, preferredId) {
  const routes = allRoutes.filter(takesFiles);
  const fields = (run) => {
    const choice = select({ required: true }, [['', 'Choose one'], ...routes.map((route) => route.id)], preferredId);
    const take = (files) =>
      choice.reportValidity() && run(async () => {
        await drop(routes.find((route) => route.id === choice.value), files);
        navigate(withQuery('/messages', { route: choice.value }));
      });
    return [field('Route', choice), fileZone(PROMPT, take, { multiple: true })];
  };
  return can('operator') && routes.length > 0 &&
    button('Drop a file', () => ask({ title: 'Drop a file', text: 'It goes into the route’s folder, as if a sender had put it there.', fields }));
}
