import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { inNetwork, testInNetwork } from '../fixtures/network';

const hasTun = spawnSync('unshare', ['-Urn', 'ip', 'tuntap', 'add', 'mode', 'tun']).status === 0;

(hasTun ? test : test.skip)(
  'a blocking TUN device carries packets until it is deleted',
  async () => {
    const seen = await inNetwork(async ({ Reactor, bindDatagram, core, require }) => {
      const { execSync } = require('node:child_process');
      const [TUNSETIFF, IFF_TUN, IFF_NO_PI] = [0x400454ca, 0x1, 0x1000];
      const fd = require('node:fs').openSync('/dev/net/tun', 'r+');
      const ifreq = Buffer.alloc(40);
      ifreq.write('tun0');
      ifreq.writeUInt16LE(IFF_TUN | IFF_NO_PI, 16);
      core.ioctl(fd, TUNSETIFF, ifreq);
      execSync('ip addr add 10.0.0.1/24 dev tun0 && ip link set tun0 up');

      const reactor = new Reactor();
      const seen = { packets: [], answers: [], errors: [], hops: [] };
      const tun = await bindDatagram(reactor, { fd, maxMessageSize: 32 }, (message) => {
        const { data, truncated } = message;
        if (data[0] !== 0x45) return;
        if (data[16] === 239) return void seen.hops.push(data[8]);
        seen.packets.push([data.length, truncated]);
        if (truncated) return;
        // Swapping the addresses and the ports leaves both checksums right.
        const parts = [[0, 12], [16, 20], [12, 16], [22, 24], [20, 22], [24]];
        tun.reply(message, Buffer.alloc(20));
        tun.reply(message, Buffer.concat(parts.map((part) => data.subarray(...part))));
      });
      tun.on('error', ({ code }) => seen.errors.push(code));
      const client = await bindDatagram(reactor, { host: '10.0.0.1', port: 0 }, ({ data }) => {
        if (seen.answers.push(String(data)) === 2) execSync('ip link del tun0');
      });
      client.setMulticast({ interface: 'tun0', hops: 7 }).send('', { host: '239.1.2.3', port: 7 });
      for (const text of ['a', 'too long', 'four'])
        client.send(text, { host: '10.0.0.2', port: 7 });
      await reactor.run(() => new Promise((resolve) => tun.on('close', resolve)));
      reactor.close();
      return seen;
    });
    expect(seen).toEqual({
      packets: [
        [29, false],
        [32, true],
        [32, false],
      ],
      answers: ['a', 'four'],
      errors: ['EINVAL', 'EINVAL', 'ENODEV'],
      hops: [7],
    });
  },
);

testInNetwork('a netlink sender has a raw address, which a reply reaches', async () => {
  const seen = await inNetwork(async ({ Reactor, bindDatagram, core }) => {
    const [AF_NETLINK, NETLINK_USERSOCK] = [16, 2];
    const at = (port) => ({ raw: new Uint8Array(Uint32Array.of(AF_NETLINK, port, 0).buffer) });
    const reactor = new Reactor();
    const [server, client] = await Promise.all(
      [70, 71].map((port) => {
        const fd = core.socket(AF_NETLINK, core.SOCK_RAW, NETLINK_USERSOCK);
        core.bind(fd, at(port));
        return bindDatagram(reactor, { fd });
      }),
    );
    server.on('message', (message) => server.reply(message, message.from.raw.subarray(4, 5)));
    client.send('1', at(70));
    client.send('2', server.address);
    await client.connect(at(70));
    client.send('3');
    const ports = [];
    client.on('message', ({ data }) => ports.push(data[0]) === 3 && reactor.close());
    await reactor.run();
    return [ports, server.address.raw.readUInt32LE(4)];
  });
  expect(seen).toEqual([[71, 71, 71], 70]);
});

testInNetwork('each netlink overrun is told, and what did fit is still read', async () => {
  const seen = await inNetwork(async ({ Reactor, bindDatagram, core, require }) => {
    const [AF_NETLINK, RTMGRP_IPV4_IFADDR] = [16, 0x10];
    const fd = core.socket(AF_NETLINK, core.SOCK_RAW);
    core.setsockopt(fd, core.SOL_SOCKET, core.SO_RCVBUF, 1);
    const raw = new Uint8Array(Uint32Array.of(AF_NETLINK, 0, RTMGRP_IPV4_IFADDR).buffer);
    core.bind(fd, { raw });
    const reactor = new Reactor();
    const socket = await bindDatagram(reactor, { fd });
    const next = (event) => new Promise((resolve) => socket.once(event, resolve));
    const seen = [];
    socket.on('message', () => undefined);
    await reactor.run(async () => {
      for (const net of [1, 2]) {
        const lines = Array.from({ length: 50 }, (_, i) => `addr add 10.0.${net}.${i}/32 dev lo\n`);
        require('node:child_process').execSync('ip -batch -', { input: lines.join('') });
        seen.push((await Promise.all([next('error'), next('message')]))[0].code);
      }
    });
    reactor.close();
    return seen;
  });
  expect(seen).toEqual(['ENOBUFS', 'ENOBUFS']);
});

testInNetwork('a packet socket sends and receives frames', async () => {
  const seen = await inNetwork(async ({ Reactor, bindDatagram, core }) => {
    // `struct sockaddr_ll`, for an experimental protocol on the loopback.
    const raw = Buffer.from('110088b501000000000000060000000000000000', 'hex');
    const fd = core.socket(raw[0], core.SOCK_DGRAM);
    core.bind(fd, { raw });
    const reactor = new Reactor();
    const seen = [];
    const socket = await bindDatagram(reactor, { fd }, (message) => {
      if (seen.push(String(message.data)) === 2) reactor.close();
      else socket.reply(message, 'pong');
    });
    socket.send('ping', { raw });
    await reactor.run();
    return seen;
  });
  expect(seen).toEqual(['ping', 'pong']);
});

testInNetwork.each(['SOCK_RAW', 'SOCK_DGRAM'])('the kernel answers a ping on %s', async (type) => {
  const from = await inNetwork(async ({ Reactor, bindDatagram, core, require }, type) => {
    require('node:fs').writeFileSync('/proc/sys/net/ipv4/ping_group_range', '0 0');
    const reactor = new Reactor();
    const socket = await bindDatagram(reactor, { fd: core.socket(core.AF_INET, core[type], 1) });
    socket.send(Buffer.from('0800f7ff00000000', 'hex'), { host: '127.0.0.5', port: 0 });
    const from = await reactor.run(async () => {
      for await (const { data, from } of socket) if (data.at(-8) === 0) return from;
    });
    reactor.close();
    return from;
  }, type);
  expect(from).toEqual({ host: '127.0.0.5', port: 0 });
});

test('a seqpacket socket keeps empty packets, and closes after its last reply', async () => {
  const seen = await inChild(async ({ Reactor, bindDatagram, core }) => {
    const [near, far] = core.socketpair(core.SOCK_SEQPACKET);
    for (const text of ['a', '', 'bc']) core.send(far, Buffer.from(text));
    core.shutdown(far);
    const reactor = new Reactor();
    const server = await bindDatagram(reactor, { fd: near }, async (message) => {
      await reactor.sleep(1);
      server.reply(message, `<${message.data}>`);
    });
    const seen = [];
    await bindDatagram(reactor, { fd: far }, ({ data }) => void seen.push(String(data)));
    await reactor.run();
    return seen;
  });
  expect(seen).toEqual(['<a>', '<>', '<bc>']);
});

test("what keeps no boundaries is refused, and stays the caller's", async () => {
  const seen = await inChild(async ({ Reactor, bindDatagram, core, require }) => {
    const fds = [core.pipe()[0], require('node:fs').openSync('LICENSE'), core.socketpair()[0]];
    const refusal = (fd) => bindDatagram(new Reactor(), { fd }).catch(({ code }) => code);
    return [await Promise.all(fds.map(refusal)), fds.every((fd) => core.isOpen(fd))];
  });
  expect(seen).toEqual([['ENOTSOCK', 'ENOTSOCK', 'ERR_OUT_OF_RANGE'], true]);
});
