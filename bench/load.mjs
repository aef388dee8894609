import { connect } from 'node:net';

/**
 * Sends one request `count` times over so many connections, each waiting for its answer before it asks again. It reads
 * only an answer's status and length, since an HTTP client would take more of the processor than the server does.
 */
export async function sendMany(port, request, count, connections) {
  const latencies = [];
  let [sent, errors, last] = [0, 0, undefined];
  const converse = (resolve, reject) => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', reject);
    let [received, started] = [undefined, 0];
    const ask = () => {
      if (sent++ >= count) return resolve(socket.destroy());
      [received, started] = [undefined, performance.now()];
      socket.write(request);
    };
    socket.on('close', () => reject(new Error('the server closed a connection')));
    socket.on('connect', ask).on('data', (chunk) => {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      const bodyStart = received.indexOf('\r\n\r\n') + 4;
      const head = received.toString('latin1', 0, bodyStart);
      if (bodyStart < 4 || received.length < bodyStart + Number(/content-length: (\d+)/i.exec(head)[1])) return;
      latencies.push(performance.now() - started);
      if (head.startsWith('HTTP/1.1 200')) last = received.subarray(bodyStart);
      else errors++;
      ask();
    });
  };
  await Promise.all(Array.from({ length: connections }, () => new Promise(converse)));
  return { latencies, errors, last };
}
