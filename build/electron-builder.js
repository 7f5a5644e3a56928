// Packs the built app for this system: npx electron-builder --config build/electron-builder.js

export default {
  appId: 'org.boresight.app',
  productName: 'Boresight',
  directories: { output: 'release', buildResources: 'resources' },
  extraMetadata: { main: 'dist/desktop.js' },
  files: ['dist', '!dist/solver/**/*.d.ts', 'LICENSE', { from: 'resources', to: 'resources' }],
  // The solver runs on the Node that made the package, which can neither read an asar archive nor load Electron's addons.
  asar: false,
  npmRebuild: false,
  extraResources: [{ from: process.execPath, to: process.platform === 'win32' ? 'node.exe' : 'node' }],
  fileAssociations: [
    { ext: 'boresight', name: 'Boresight project', mimeType: 'application/x-boresight', role: 'Editor' },
    // Offered under "Open with", since a CAD program usually owns these.
    ...Object.entries({ step: 'step', stp: 'step', iges: 'iges', igs: 'iges', brep: 'x-brep', stl: 'stl' }).map(
      ([ext, kind]) => ({
        ext,
        name: `${ext.toUpperCase()} model`,
        mimeType: `model/${kind}`,
        role: 'Viewer',
        rank: 'Alternate',
      }),
    ),
  ],
  linux: { target: 'AppImage', category: 'Science' },
  mac: { category: 'public.app-category.education' },
  // Windows registers a file type only for an installation for all users.
  nsis: { perMachine: true },
};
