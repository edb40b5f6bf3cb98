import { number } from '../core/format.js';
import { badge, muted } from './layout.js';
import { table } from './table.js';

const COLUMNS = [
  { label: 'Node', cell: (node) => [node.name, node.self && muted(' (this one)')] },
  { label: 'State', kind: 'tight', cell: (node) => badge(node.silent ? 'silent' : 'running') },
  { label: 'Handled since its start', kind: 'number', cell: (node) => number(node.handled) },
];

export const nodeTable = (nodes) => table(COLUMNS, nodes, (node) => node.name);
