import { withQuery } from './navigation.js';
import { session } from './session.js';

export const API_ROOT = '/api/v1';
const READ_PATIENCE_MILLIS = 120_000;

/** A failed request, in words for the user. Its status is 0 if the bus did not answer. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

let loginNeeded = () => {};

export function onLoginNeeded(listener) {
  loginNeeded = listener;
}

/** A body is sent as it is if it is a file, as text if it is a string, and otherwise as JSON. */
export const api = {
  get: (path, query) => request('GET', withQuery(path, query)),
  post: (path, body, query) => request('POST', withQuery(path, query), body),
  put: (path, body) => request('PUT', path, body),
  delete: (path) => request('DELETE', path),
};

async function request(method, path, content) {
  const [type, body] = encode(content);
  const headers = { 'X-Requested-With': 'fetch' };
  if (type) headers['Content-Type'] = type;
  if (method !== 'GET' && session.csrf) headers['X-CSRF-Token'] = session.csrf;
  const signal = method === 'GET' ? AbortSignal.timeout(READ_PATIENCE_MILLIS) : null;
  let response;
  let text;
  try {
    response = await fetch(API_ROOT + path, { method, headers, body, signal });
    text = await response.text();
  } catch {
    throw new Problem(0, 'The bus cannot be reached.');
  }
  if (response.ok) return JSON.parse(text, keepDecimals);
  if (response.status === 401 && !(method === 'POST' && path === '/session')) {
    loginNeeded();
    throw new Problem(401, 'That was not done, because your session had ended.');
  }
  // A proxy in front of the bus answers in its own way.
  const isProblem = response.headers.get('Content-Type')?.startsWith('application/problem+json');
  throw new Problem(response.status, isProblem ? JSON.parse(text).detail : `The request failed with status ${response.status}.`);
}

function encode(content) {
  if (content == null) return [];
  if (content instanceof Blob) return ['application/octet-stream', content];
  if (typeof content === 'string') return ['text/plain;charset=utf-8', content];
  return ['application/json', JSON.stringify(content)];
}

/** Amounts stay text, because a JavaScript number would lose digits. */
const keepDecimals = (key, value, context) =>
  typeof value === 'number' && context?.source.includes('.') ? context.source : value;
