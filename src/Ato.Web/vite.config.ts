import { defineConfig } from "vite";

export default defineConfig({
  // The content security policy allows no data: address, so every asset must be a file.
  build: { assetsInlineLimit: 0 },
  // The samples and the charts' styles stand outside this folder.
  server: { fs: { allow: ["../.."] } },
});
