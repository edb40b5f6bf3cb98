const SVG = 'http://www.w3.org/2000/svg';
const EVENTS = ['onclick', 'onchange', 'oninput', 'onsubmit', 'onscroll', 'onclose'];
/** The user or a running action sets these, and a refresh must leave them alone. */
const KEPT_ATTRIBUTES = ['open', 'aria-busy'];

/** Makes an element. Strings among the children become text, never markup. */
export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);

const isShown = (value) => value != null && value !== false;

const nodesOf = (children) => [children].flat(Infinity).filter((child) => isShown(child) && child !== '');

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (!isShown(value)) continue;
    if (EVENTS.includes(name)) {
      element[name] = value;
    } else if (name === 'style') {
      // The content security policy refuses style attributes.
      Object.entries(value).forEach(([property, setting]) => element.style.setProperty(property, setting));
    } else {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...nodesOf(children));
  return element;
}

/**
 * Makes an element's children look like these, changing only what differs, so that focus, selection, scroll and
 * typed text survive. Give `data-key` to children that come and go. Handlers are copied to the elements that stay,
 * so they should find their element through the event. A node that is already there is left as it is.
 */
export function patch(parent, children) {
  const fresh = nodesOf(children).map((child) => (child instanceof Node ? child : new Text(child)));
  const unused = new Map();
  for (const node of parent.childNodes) {
    if (!unused.has(identity(node))) unused.set(identity(node), []);
    unused.get(identity(node)).push(node);
  }
  const wanted = fresh.map((node) => {
    const old = unused.get(identity(node))?.shift();
    return old ? update(old, node) : node;
  });
  [...unused.values()].flat().forEach((node) => node.remove());
  let next = parent.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

const identity = (node) => `${node.nodeName} ${node.dataset?.key ?? node.classList?.[0] ?? ''}`;

function update(old, fresh) {
  if (old === fresh) return old;
  if (old instanceof Text) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return old;
  }
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (KEPT_ATTRIBUTES.includes(name) || value === old.getAttribute(name)) continue;
    if (name === 'style') old.style.cssText = fresh.style.cssText;
    else if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }
  EVENTS.forEach((event) => (old[event] = fresh[event]));
  if (old.type === 'checkbox') old.checked = fresh.checked;
  patch(old, [...fresh.childNodes]);
  return old;
}
