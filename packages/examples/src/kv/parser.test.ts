import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { MAX_LINE_BYTES, MAX_REQUEST_BYTES, MAX_WORDS, Parser, ProtocolError } from './parser';

/** The commands in the text, cut at the given places, then the error's message if there is one. */
function parse(text, cuts = []) {
  const bytes = Buffer.from(text, 'latin1');
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const parser = new Parser();
  const results = [];
  try {
    ends.forEach((end, i) => {
      for (const command of parser.feed(bytes.subarray(ends[i - 1], end))) results.push(command);
    });
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    results.push(error.message);
  }
  return results;
}

const check = (...args) => fc.assert(fc.property(...args), { seed: 6379, numRuns: 300 });
const cuts = fc.array(fc.nat(), { maxLength: 40 });
const word = fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('latin1'));
const commands = fc.array(fc.array(word, { minLength: 1 }));
const hex = (text) => Buffer.from(text, 'latin1').toString('hex').replace(/../g, '\\x$&');

test.each([
  [
    'arrays',
    (words) => `*${words.length}\r\n${words.map((w) => `$${w.length}\r\n${w}\r\n`).join('')}`,
  ],
  ['inline commands', (words) => `${words.map((w) => `"${hex(w)}"`).join(' ')}\n`],
])('%s of any bytes survive any split', (_, encode) => {
  check(commands, cuts, (sent, at) => {
    expect(parse(sent.map(encode).join(''), at)).toEqual(sent);
  });
});

test('garbage gives commands or a protocol error, the same for any split', () => {
  const token = fc.constantFrom(...'*$-012 "\'\\\r\n', '\r\n', '*1\r\n', '$1\r\n');
  check(fc.array(fc.oneof(token, token, word), { size: 'medium' }), cuts, (parts, at) => {
    expect(parse(parts.join(''), at)).toEqual(parse(parts.join('')));
  });
});

test.each([
  [' SET \t a  b \r\n', ['SET', 'a', 'b']],
  ['"a b" \'c d\' ""\n', ['a b', 'c d', '']],
  ['"\\n\\x41\\xZ\\"\\\\"\n', ['\nAxZ"\\']],
  ["'it\\'s \\n'\n", ["it's \\n"]],
  ['a"b c" \xc3\xa0\n', ['ab c', '\xc3\xa0']],
  ['\r\n\n*0\r\n*-1\r\nPING\n', ['PING']],
  ['\xef\xbb\xbfPING\n', ['PING']],
  ['"open\n', 'unbalanced quotes in request'],
  ["'open\\'\n", 'unbalanced quotes in request'],
  ['"a"b\n', 'unbalanced quotes in request'],
  ['*x\r\n', 'invalid multibulk length'],
  [`*${MAX_WORDS + 1}\r\n`, 'invalid multibulk length'],
  ['*1\r\n:1\r\n', "expected '$', got ':'"],
  ['*1\r\n$-1\r\n', 'invalid bulk length'],
  [`*2\r\n$1\r\na\r\n$${MAX_REQUEST_BYTES}\r\n`, 'invalid bulk length'],
  ['*1\r\n$1\r\nab\r\n', 'expected CRLF after bulk data'],
])('%j gives %j', (text, result) => {
  expect(parse(text)).toEqual([result]);
});

test.each([
  ['', 'too big inline request'],
  ['*', 'too big mbulk count string'],
  ['*1\r\n$', 'too big bulk count string'],
])('a line that never ends after %j is refused', (start, message) => {
  expect(parse(start + '1'.repeat(MAX_LINE_BYTES + 1))).toEqual([message]);
});
