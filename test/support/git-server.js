import { execFileSync, spawn } from 'node:child_process';
import http from 'node:http';
import path from 'node:path';
import { ROOT } from './project';

/**
 * Serves a bare clone of this repository on loopback, and gives its URL and a function that stops it. The clone is made
 * in `folder`, and has only what is committed. A `file:` URL would be simpler, but Yarn cannot read one.
 */
export async function serveRepository(folder) {
  execFileSync('git', ['clone', '--quiet', '--bare', ROOT, path.join(folder, 'routes.macro.git')], { stdio: 'pipe' });

  const server = http.createServer((request, response) => {
    const [file, query = ''] = request.url.split('?');
    const backend = spawn('git', ['http-backend'], {
      stdio: ['pipe', 'pipe', 'ignore'],
      env: {
        ...process.env,
        GIT_PROJECT_ROOT: folder,
        GIT_HTTP_EXPORT_ALL: '1',
        PATH_INFO: file,
        QUERY_STRING: query,
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers['content-type'],
        HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
        HTTP_GIT_PROTOCOL: request.headers['git-protocol'],
      },
    });
    // The backend may answer and exit before it has read the request.
    request.pipe(backend.stdin).on('error', () => {});
    const chunks = [];
    backend.stdout.on('data', (chunk) => chunks.push(chunk));
    backend.on('close', () => {
      // The answer is CGI's: header lines, an empty line, and the body.
      const answer = Buffer.concat(chunks);
      const end = answer.indexOf('\r\n\r\n');
      const lines = answer.toString('utf8', 0, end).split('\r\n');
      const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
      response.writeHead(parseInt(Status), headers).end(answer.subarray(end + 4));
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/routes.macro.git`, stop: () => server.close() };
}
