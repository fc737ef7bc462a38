/** Serves the built web sites. */
import path from 'node:path';
import express, { type RequestHandler, type Router } from 'express';
import staticFiles from 'express-static-gzip';
import { PACKAGE_ROOT } from '../platform/package.ts';

const WEB = path.join(PACKAGE_ROOT, 'dist', 'web');

const STAFF_PAGES = [
  '/',
  '/login',
  '/signed-in',
  '/forgot-password',
  '/reset-password',
  '/change-password',
];

function site(name: string, status = 200): RequestHandler {
  return (_request, response) => {
    response.status(status).setHeader('Cache-Control', 'no-cache');
    response.sendFile(`${name}/index.html`, { root: WEB, cacheControl: false });
  };
}

export function pageRoutes(): Router {
  const router = express.Router();
  // These files have a hash of their content in the name.
  const assets = staticFiles(path.join(WEB, 'assets'), {
    index: false,
    serveStatic: { immutable: true, maxAge: '1y' },
  });
  router.use('/assets', assets, (_request, response) => void response.sendStatus(404));
  router.get('/api/docs', site('reference'));
  router.get('/request{/*rest}', site('centre'));
  router.get([...STAFF_PAGES, '/app{/*rest}', '/admin{/*rest}'], site('staff'));
  router.get(/^\/(?!api\/)/, site('staff', 404));
  return router;
}
