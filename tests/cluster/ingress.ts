import { once } from 'node:events';
import http from 'node:http';

/** Stands in for an ingress: each request goes to the next gateway that `ports` gives. */
export async function startIngress(port: number, ports: () => number[]) {
  let turn = 0;
  const server = http.createServer((request, response) => {
    const { method, url, socket } = request;
    const headers = { 'x-forwarded-for': socket.remoteAddress, ...request.headers };
    const gateways = ports();
    const onward = http.request({
      host: '127.0.0.1',
      port: gateways[turn++ % gateways.length],
      method,
      path: url,
      headers,
    });
    onward.on('response', (answer) => {
      response.writeHead(answer.statusCode!, answer.rawHeaders);
      answer.on('error', () => response.destroy()).pipe(response);
    });
    onward.on('error', () => response.writableEnded || response.destroy());
    response.on('close', () => response.writableFinished || onward.destroy());
    request.on('error', () => onward.destroy()).pipe(onward);
  });
  server.keepAliveTimeout = 75_000;
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    [Symbol.dispose]() {
      server.close().closeAllConnections();
    },
  };
}
