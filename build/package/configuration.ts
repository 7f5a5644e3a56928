// What electron-builder is told, for all three systems.
import { join } from 'node:path';
import type { Configuration, FileAssociation } from 'electron-builder';
import { readManifest } from '../dependencies.ts';
import { projectRoot } from '../kernels.ts';
import { NOTICES } from '../notices.ts';
import { COMMANDS, writeScript } from './stage.ts';

const AUTHOR = 'The Boresight contributors';
const ICONS = join(projectRoot, 'resources', 'icons');
const INSTALLED_SOLVER = '/opt/Boresight/resources/solver';

/** The tools demand these. The project has no address, so they lie in a reserved domain until a packager sets them. */
const appId = process.env.BORESIGHT_APP_ID || 'invalid.boresight.Boresight';
const homepage = process.env.BORESIGHT_HOMEPAGE || 'https://boresight.invalid';
const maintainer = process.env.BORESIGHT_MAINTAINER || `${AUTHOR} <packages@boresight.invalid>`;

/** For the package.json of the app. */
export const IDENTITY = { productName: 'Boresight', author: AUTHOR, homepage, appId, desktopName: `${appId}.desktop` };

/** Setting `depends` drops electron-builder's own list. Since 2024 the sound library has another name. */
const ELECTRON_LIBRARIES = [
  ...['libgtk-3-0', 'libnotify4', 'libnss3', 'libxss1', 'libxtst6', 'xdg-utils', 'libatspi2.0-0', 'libuuid1'],
  ...['libsecret-1-0', 'libgbm1', 'libasound2t64 | libasound2'],
];

/** Offered under "Open with". Windows would make Boresight the owner of these, so it is left out. */
const CAD_FILES = ['step', 'stp', 'iges', 'igs', 'brep', 'stl'].map((ext): FileAssociation => ({
  ext,
  name: `${ext.toUpperCase()} model`,
  role: 'Viewer',
  rank: 'Alternate',
}));

/** `stage` holds the folders app/ and resources/solver/. */
export function configuration(stage: string, output: string): Configuration {
  return {
    appId,
    copyright: `Copyright © ${AUTHOR}`,
    electronVersion: readManifest(join(projectRoot, 'node_modules', 'electron')).version,
    directories: { app: join(stage, 'app'), buildResources: ICONS, output },
    extraResources: [{ from: join(stage, 'resources'), to: '.' }],
    // This says that node_modules is seen to. Its addons are for the solver's Node, and must not be rebuilt for Electron.
    beforeBuild: () => Promise.resolve(false),
    publish: null,
    electronLanguages: ['en-US'],
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      grantFileProtocolExtraPrivileges: false,
      onlyLoadAppFromAsar: true,
      // A Mac on Apple silicon refuses a program that has changed since it was signed.
      resetAdHocDarwinSignature: process.platform === 'darwin',
    },
    fileAssociations: {
      ext: 'boresight',
      name: 'Boresight project',
      description: 'Boresight project',
      mimeType: 'application/x-boresight',
    },
    linux: {
      target: ['deb', 'AppImage'],
      // "boresight" is the command.
      executableName: 'boresight-app',
      icon: ICONS,
      category: 'Science;Engineering',
      synopsis: 'radar cross section and antenna solver',
      mimeTypes: ['model/step', 'model/iges', 'model/stl'],
      syncDesktopName: true,
      maintainer,
    },
    deb: {
      packageName: 'boresight',
      packageCategory: 'science',
      // The serial build of OpenBLAS is not safe to share among threads.
      depends: [...ELECTRON_LIBRARIES, 'libopenblas0-pthread'],
      recommends: ['gmsh'],
      fpm: process.platform === 'linux' ? debianFiles(stage) : [],
    },
    // By default its menu entry turns the sandbox off. Its start script does that itself where there can be none.
    appImage: { executableArgs: [] },
    mac: {
      target: 'dmg',
      icon: join(ICONS, 'icon.icns'),
      category: 'public.app-category.education',
      fileAssociations: CAD_FILES,
    },
    win: { target: 'nsis', icon: join(ICONS, 'icon.ico') },
    // Windows registers a file type only for an installation for all users.
    nsis: { perMachine: true, oneClick: false, allowToChangeInstallationDirectory: true },
  };
}

/** Those outside /opt, each as fpm's SOURCE=DESTINATION. */
function debianFiles(stage: string): string[] {
  const solver = join(stage, 'resources', 'solver');
  const commands = COMMANDS.map((name) => {
    const script = writeScript(join(stage, 'bin'), name, ['#!/bin/sh', `exec ${INSTALLED_SOLVER}/bin/${name} "$@"`]);
    return `${script}=/usr/bin/${name}`;
  });
  return [
    ...commands,
    `${join(solver, 'LICENSE')}=/usr/share/doc/boresight/copyright`,
    `${join(solver, 'dist', NOTICES)}=/usr/share/doc/boresight/${NOTICES}`,
  ];
}
