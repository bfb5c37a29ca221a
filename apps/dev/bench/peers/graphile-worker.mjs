// Our own assembly: graphile-worker is a job queue, and this gives it a signed POST as its job.
import { createHmac, randomBytes } from 'node:crypto';
import { Agent, request } from 'node:http';
import { run } from 'graphile-worker';

const { DATABASE_URL, CONCURRENCY, BATCHED } = process.env;
const key = randomBytes(32);
// The client that Assent's dispatcher uses. With fetch or axios, the peer would be slower through no fault of its own.
const agent = new Agent({ keepAlive: true });

function deliver({ url, id, sequence, body }) {
  const timestamp = Math.floor(Date.now() / 1000);
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`,
    'webhook-sequence': sequence,
  };
  return new Promise((resolve, reject) => {
    const settle = ({ statusCode }) => (statusCode < 300 ? resolve() : reject(new Error(`Answered ${statusCode}`)));
    request(url, { method: 'POST', agent, headers }, (response) => response.resume().on('end', () => settle(response)))
      .on('error', reject)
      .end(body);
  });
}

const batching = { localQueue: { size: 500 }, completeJobBatchDelay: 0, failJobBatchDelay: 0 };
const worker = {
  connectionString: DATABASE_URL,
  concurrentJobs: Number(CONCURRENCY),
  // A connection for each job, and one to listen on.
  maxPoolSize: Number(CONCURRENCY) + 1,
  pollInterval: 200,
  ...(BATCHED === 'true' && batching),
};
await run({ taskList: { deliver }, parsedCronItems: [], preset: { worker } });
console.log('working');
