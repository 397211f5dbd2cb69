import { testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

const scenarios = {
  'express answers many clients': async ({ http, serve, require, log }) => {
    const express = require('express');
    const app = express().post('/:id', express.json(), (req, res) =>
      res.json([req.params.id, req.body]),
    );
    const server = http.createServer(app);
    const { host, port } = await serve(server);
    const options = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '[1]',
    };
    const post = async (_, id) => (await fetch(`http://${host}:${port}/${id}`, options)).text();
    log(await Promise.all(Array.from({ length: 20 }, post)));
    server.close();
  },
  'fastify answers, and closes': async ({ host, require, log }) => {
    const app = require('fastify')().get('/', async (request) => request.query);
    const url = await app.listen({ host, port: 0 });
    log(await (await fetch(`${url}/?a=1`)).json(), (await fetch(`${url}/none`)).status);
    await app.close();
  },
  'ws echoes small and big messages': async ({ http, serve, when, big, require, log }) => {
    const { WebSocket, WebSocketServer } = require('ws');
    const server = http.createServer();
    new WebSocketServer({ server }).on('connection', (ws) =>
      ws.on('message', (data) => ws.send(data)),
    );
    const { host, port } = await serve(server);
    const client = new WebSocket(`ws://${host}:${port}`);
    await when(client, 'open');
    for (const message of [Buffer.from('hi'), big]) {
      client.send(message);
      log(message.equals(await when(client, 'message')));
    }
    client.close(1000);
    log(await when(client, 'close'));
    server.close();
  },
};

testSameUnderFlag(scenarios, { kit });
