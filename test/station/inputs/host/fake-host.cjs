const { status, repeat } = JSON.parse(process.argv[2]);
process.send({ type: 'status', status });
process.send({ type: 'data', data: process.pid });
setInterval(() => repeat && process.send({ type: 'alive' }), 50);
process.on('disconnect', () => process.exit());
