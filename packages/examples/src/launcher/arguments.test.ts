import { expect, test } from '@jest/globals';
import { readArguments } from './arguments';
import { addressOptions } from './example';
import { helpFor } from './help';

const server = {
  summary: 'Serves.',
  options: {
    ...addressOptions(7000),
    rate: { default: 1, help: 'how fast' },
    quiet: { default: false, help: 'say less' },
  },
};
const wrapper = { ...server, operands: { usage: '-- COMMAND [ARG...]', required: true } };

test('options have their defaults until given, and the types of their defaults', () => {
  const defaults = { host: '127.0.0.1', port: 7000, rate: 1, quiet: false };
  expect(readArguments(server, []).options).toEqual(defaults);
  const { options } = readArguments(server, ['--port=0', '--rate', '0.5', '--quiet']);
  expect(options).toEqual({ ...defaults, port: 0, rate: 0.5, quiet: true });
});

test('what follows -- belongs to the command, even --help', () => {
  const { options, operands } = readArguments(wrapper, ['--quiet', '--', 'ls', '--help', '--']);
  expect([options.quiet, operands]).toEqual([true, ['ls', '--help', '--']]);
});

test('help wins over a missing command, and shows where the command goes', () => {
  expect(readArguments(wrapper, ['--help'])).toBe('help');
  expect(helpFor('wrap', wrapper)).toContain('wrap [options] -- COMMAND [ARG...]\n');
  expect(() => readArguments(wrapper, ['--'])).toThrow('missing -- COMMAND [ARG...]');
});

test.each([
  ['--port -1', "--port must be an integer from 0 to 65535, got '-1'"],
  ['--port 1.5', "--port must be an integer from 0 to 65535, got '1.5'"],
  ['--port=', "--port must be an integer from 0 to 65535, got ''"],
  ['--port', '--port needs a value'],
  ['--port --quiet', '--port needs a value'],
  ['--rate fast', "--rate must be a number, got 'fast'"],
  ['--host nowhere', "--host must be an IPv4 or IPv6 address, got 'nowhere'"],
  ['--quiet=no', "--quiet takes no value, got 'no'"],
  ['--constructor', 'there is no option --constructor'],
  ['7000', "unexpected argument '7000'"],
])('%s is refused', (line, message) => {
  expect(() => readArguments(server, line.split(' '))).toThrow(message);
});
