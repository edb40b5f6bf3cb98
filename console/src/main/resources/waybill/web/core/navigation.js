/** A template tag that escapes what is put into a path. */
export const path = (texts, ...values) => String.raw({ raw: texts }, ...values.map(encodeURIComponent));

/** Leaves out the parameters that are empty. */
export function withQuery(address, query = {}) {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value != null && value !== ''));
  return search.toString() ? `${address}?${search}` : address;
}

export const currentQuery = () => Object.fromEntries(new URLSearchParams(location.search));

/** This page's address with some parameters changed. */
export const here = (changes) => withQuery(location.pathname, { ...currentQuery(), ...changes });

export function navigate(address) {
  if (address !== location.pathname + location.search) history.pushState(null, '', address);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** The parameters of a pattern such as `/routes/:id`, or null if the page's path does not fit it. */
export function match(pattern) {
  const found = location.pathname.match(`^${pattern.replace(/:(\w+)/g, '(?<$1>[^/]+)')}/?$`);
  return found && Object.fromEntries(Object.entries(found.groups ?? {}).map(([name, text]) => [name, decodeURIComponent(text)]));
}

export function followLinks() {
  document.addEventListener('click', (event) => {
    const address = event.target.closest('a:not([download])')?.getAttribute('href');
    if (!address || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (address.startsWith('#')) document.querySelector(address).focus();
    else navigate(address);
  });
}
