// Prints the segments of the interchange on standard input as another parser reads them, and fails if that refuses it.
const edi = require('fs').readFileSync(0, 'latin1');

function readX12() {
  const { X12Parser } = require('node-x12');
  const interchange = new X12Parser(true).parse(edi);
  const segments = [interchange.header];
  for (const group of interchange.functionalGroups) {
    segments.push(group.header, ...group.transactions.flatMap((set) => [set.header, ...set.segments]));
  }
  return segments.map((segment) => [[segment.tag], ...segment.elements.map((element) => [element.value])]);
}

function readEdifact() {
  const Parser = require('edifact/parser.js');
  const Validator = require('edifact/validator.js');
  const parser = new Parser(new Validator());
  const segments = [];
  parser.encoding('UNOC');
  parser.on('opensegment', (tag) => segments.push([[tag]]));
  parser.on('element', () => segments.at(-1).push([]));
  parser.on('component', (value) => segments.at(-1).at(-1).push(value));
  parser.write(edi);
  parser.end();
  return segments;
}

for (const segment of edi.startsWith('ISA') ? readX12() : readEdifact()) {
  console.log(segment.map((element) => element.join('/')).join('|'));
}
