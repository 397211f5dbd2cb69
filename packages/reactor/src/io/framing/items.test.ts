import { expect, test } from '@jest/globals';
import {
  connect,
  encodeFrame,
  FrameDecoder,
  frames,
  LineDecoder,
  lines,
  listen,
} from '../../index';
import { newReactor } from '../../loop/fixtures/resources';

/** Serves one client that sends `input` and ends. Anything that would end a server rejects. */
async function serve(input, handler) {
  const reactor = newReactor();
  let served;
  const server = await listen(reactor, { port: 0 }, (connection) => {
    server.close();
    return handler((served = connection));
  });
  let reply = '';
  reactor.defer(async () => {
    const client = await connect(reactor, server.address);
    client.on('data', (chunk) => (reply += chunk)).end(input);
  });
  await reactor.run();
  return { reply, code: served.error?.code };
}

const styles = {
  pull: (read, _, options, each) => async (connection) => {
    for await (const item of read(connection, options)) each(connection, item);
  },
  push: (_, Kind, options, each) => (connection) => {
    new Kind(options).attach(connection, (item) => each(connection, item));
  },
};
const echo = (connection, item) => connection.write(`<${item}>`);

for (const [name, style] of Object.entries(styles)) {
  test(`${name}: every line is answered, the unterminated last one too`, async () => {
    const result = await serve('a\r\n\nb', style(lines, LineDecoder, {}, echo));
    expect(result).toEqual({ reply: '<a><><b>', code: undefined });
  });

  test(`${name}: a long line fails its connection alone, after the good ones`, async () => {
    const result = await serve('a\nlong\nb\n', style(lines, LineDecoder, { maxLength: 3 }, echo));
    expect(result).toEqual({ reply: '<a>', code: 'ERR_LINE_TOO_LONG' });
  });

  test(`${name}: a truncated frame fails a connection that we have half-closed`, async () => {
    const input = Buffer.concat([encodeFrame('a'), Buffer.of(0)]);
    const handler = style(frames, FrameDecoder, {}, (connection, item) => connection.end(item));
    expect(await serve(input, handler)).toEqual({ reply: 'a', code: 'ERR_FRAME_TRUNCATED' });
  });

  for (const method of ['close', 'destroy']) {
    test(`${name}: no line follows ${method}()`, async () => {
      const handler = style(lines, LineDecoder, {}, (connection, line) => {
        echo(connection, line);
        connection[method]();
      });
      expect(await serve('quit\nmore\npart', handler)).toEqual({
        reply: '<quit>',
        code: undefined,
      });
    });
  }
}

test('leaving the loop leaves the rest to be read', async () => {
  const input = Buffer.concat([Buffer.from('head\n'), encodeFrame('x\ny'), Buffer.from('tail')]);
  const { reply } = await serve(input, async (connection) => {
    for (const read of [lines, frames]) {
      for await (const item of read(connection)) {
        echo(connection, item);
        break;
      }
    }
    echo(connection, await connection.read());
  });
  expect(reply).toBe('<head><x\ny><tail>');
});

test('pause() holds back the lines that have already arrived', async () => {
  const { reply } = await serve('a\nb\nc\n', (connection) => {
    new LineDecoder().attach(connection, async (line) => {
      echo(connection.pause(), line);
      await new Promise(setImmediate);
      connection.resume().write('.');
    });
  });
  expect(reply).toBe('<a>.<b>.<c>.');
});

test('bad input that is found after the connection has closed does not end the server', async () => {
  const codes = [];
  await serve('long\n', async (connection) => {
    const chunk = await connection.read();
    await new Promise((resolve) => connection.once('close', resolve).end());
    connection.unshift(chunk);
    try {
      await lines(connection, { maxLength: 3 }).next();
    } catch (error) {
      codes.push(error.code);
      throw error;
    }
  });
  expect(codes).toEqual(['ERR_LINE_TOO_LONG']);
});
