// Usage: udp-server node|pselect. It echoes datagrams.
import { createSocket } from 'node:dgram';
import { bindDatagram, Reactor } from 'pselect';
import { announce } from './protocol';

if (process.argv[2] === 'node') {
  const socket = createSocket('udp4');
  socket.on('message', (data, { port, address }) => socket.send(data, port, address));
  socket.bind(0, '127.0.0.1', () => announce(socket.address().port));
} else {
  const reactor = new Reactor();
  const socket = await bindDatagram(reactor, { port: 0 }, (message) => {
    socket.reply(message, message.data);
  });
  announce(socket.address.port);
  await reactor.run();
}
