/** Tells the test that a server is listening, and answers its questions. */
export function announce(server, answers = {}) {
  process.on('message', ({ question, values }) => process.send({ answer: answers[question](...values) }));
  process.on('disconnect', () => process.exit());
  const sendPort = () => process.send({ port: server.address().port });
  if (server.listening) sendPort();
  else server.once('listening', sendPort);
}
