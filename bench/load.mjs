import { connect } from 'node:net';

const [LONGEST_HEAD, LONGEST_ANSWER] = [1024, 65_536];

/**
 * Sends one request `count` times over so many connections, each waiting for its answer before it asks again. It reads
 * only an answer's status and length, since an HTTP client would take more of the processor than the server does.
 */
export async function sendMany(port, request, count, connections) {
  const latencies = [];
  let [sent, errors, last] = [0, 0, undefined];
  const converse = (resolve, reject) => {
    const answer = Buffer.alloc(LONGEST_ANSWER);
    let [filled, started] = [0, 0];
    const ask = () => {
      if (sent++ >= count) return resolve(socket.destroy());
      filled = 0;
      started = performance.now();
      socket.write(request);
    };
    const receive = (length) => {
      filled += length;
      const head = answer.toString('latin1', 0, Math.min(filled, LONGEST_HEAD));
      const bodyStart = head.indexOf('\r\n\r\n') + 4;
      if (bodyStart < 4 || filled < bodyStart + Number(/content-length: (\d+)/.exec(head)[1])) return;
      latencies.push(performance.now() - started);
      if (!head.startsWith('HTTP/1.1 200')) errors++;
      else if (latencies.length === count) last = answer.subarray(bodyStart, filled);
      ask();
    };
    const buffer = () => (filled ? answer.subarray(filled) : answer);
    const socket = connect({ port, host: '127.0.0.1', noDelay: true, onread: { buffer, callback: receive } });
    socket.on('close', () => reject(new Error('the server closed a connection')));
    socket.on('error', reject).on('connect', ask);
  };
  await Promise.all(Array.from({ length: connections }, () => new Promise(converse)));
  return { latencies, errors, last };
}
