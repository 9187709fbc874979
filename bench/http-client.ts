// The load for the HTTP benchmark, in a process of its own. It prints the requests answered each second.
import { connect } from 'node:net';

const CONNECTIONS = 10;
const [port, path, milliseconds] = process.argv.slice(2);
const deadline = performance.now() + Number(milliseconds);
let answered = 0;

/** Asks again at each full answer. Node's own client would be slower than the server. */
function keepAsking(): void {
  const socket = connect(Number(port), '127.0.0.1');
  const ask = () => socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
  let missing = 0;
  socket.on('data', (data) => {
    if (missing === 0) {
      const bodyStart = data.indexOf('\r\n\r\n') + 4;
      const [, length] =
        /^HTTP\/1.1 200 [^]*content-length: (\d+)/i.exec(data.toString('latin1', 0, bodyStart)) ?? [];
      if (!length) throw new Error(`${path} did not answer with a body`);
      missing = bodyStart + Number(length);
    }
    missing -= data.length;
    if (missing > 0) return;
    if (performance.now() > deadline) return void socket.end();
    answered++;
    ask();
  });
  ask();
}

for (let count = 0; count < CONNECTIONS; count++) keepAsking();
process.on('exit', () => console.log((answered * 1e3) / Number(milliseconds)));
