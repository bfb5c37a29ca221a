import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: '/console/',
  plugins: [react()],
  resolve: { tsconfigPaths: true },
  cacheDir: '../../node_modules/.vite',
  build: {
    outDir: '../../dist/apps/console',
    emptyOutDir: true,
    // The gateway serves one flat folder, under a policy that refuses data: URLs.
    assetsDir: '',
    assetsInlineLimit: 0,
  },
  server: { proxy: { '/v1': process.env.ASSENT_URL ?? 'http://127.0.0.1:3000' } },
});
