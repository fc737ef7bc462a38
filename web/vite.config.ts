import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const SITES = ['staff', 'centre', 'reference'];

/** The gateway sends these to browsers that take gzip. */
const precompress: Plugin = {
  name: 'precompress',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (!/\.(js|css)$/.test(file.fileName)) continue;
        const source = gzipSync(file.type === 'chunk' ? file.code : file.source);
        this.emitFile({ type: 'asset', fileName: `${file.fileName}.gz`, source });
      }
    },
  },
};

function siteAt(url: string): string {
  if (url.startsWith('/request/')) return 'centre';
  return url.startsWith('/api/docs') ? 'reference' : 'staff';
}

/** In development, picks the site for an address as the gateway does. */
const sites: Plugin = {
  name: 'sites',
  configureServer(server) {
    server.middlewares.use((request, _response, next) => {
      const url = request.url ?? '';
      const isPage =
        request.headers.accept?.includes('text/html') && !/^\/(demo|api(?!\/docs))\//.test(url);
      if (isPage) request.url = `/${siteAt(url)}/index.html`;
      next();
    });
  },
};

export default defineConfig({
  appType: 'mpa',
  plugins: [react(), sites, precompress],
  // `npm run dev` gives the server behind these pages the port in PORT.
  server: { proxy: { '^/(api|demo)/': `http://127.0.0.1:${process.env.PORT}` } },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    // The content security policy allows no inlined fonts.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: SITES.map((site) => `${import.meta.dirname}/${site}/index.html`) },
  },
});
