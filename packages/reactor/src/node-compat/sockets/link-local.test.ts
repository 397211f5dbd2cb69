import { expect } from '@jest/globals';
import { inNetwork, testInNetwork } from '../../io/fixtures/network';

testInNetwork('a link-local address works whatever its interface is called', async () => {
  async function exchange() {
    const { once } = require('node:events');
    const net = require('node:net');
    const host = 'fe80::1%br_lan';
    // Node's own look-up would drop the zone.
    const lookup = (name, _, done) => process.nextTick(done, null, name, 6);
    const socket = require('node:dgram').createSocket({ type: 'udp6', lookup });
    await once(socket.bind(0, '::'), 'listening');
    // The kernel makes a new address usable in its own time.
    setInterval(() => socket.send('x', socket.address().port, host, () => {}), 5);
    const [, { address, family }] = await once(socket, 'message');
    const server = net.createServer().listen(0, '::');
    await once(server, 'listening');
    const client = net.connect(server.address().port, host);
    const outcome = await once(client, 'connect').then(
      () => client.remoteAddress,
      ({ code }) => code,
    );
    console.log(address, family, outcome);
    process.exit();
  }
  const program = ({ require }, source) => {
    const { execFileSync, execSync } = require('node:child_process');
    execSync(`ip link set lo down && ip link set lo name br_lan && ip link set br_lan up &&
      ip address add fe80::1/64 dev br_lan nodad`);
    return [[], ['--import', 'pselect/register']].map((flags) =>
      execFileSync(process.execPath, [...flags, '-e', source], {
        encoding: 'utf8',
        timeout: 20_000,
      }),
    );
  };
  const [plain, flagged] = await inNetwork(program, `(${exchange})()`);
  expect(plain).toMatch(/^fe80::1%br_lan IPv6/);
  expect(flagged).toBe(plain);
});
