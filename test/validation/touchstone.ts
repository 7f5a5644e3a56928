// Touchstone files against scikit-rf: other programs' files as we read them, and ours as it reads them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readMeasurement } from '../../solver/case/measurement.ts';
import { complex } from '../../solver/math/complex.ts';
import { impedanceMatrix, renormalised } from '../../solver/results/network/waves.ts';
import { readTouchstone } from '../../solver/results/touchstone/read.ts';
import { touchstoneText } from '../../solver/results/touchstone/write.ts';
import { largestGap, scrambled, writeNetworks } from '../results/networks.ts';
import { atMost } from '../suites.ts';

const LIMIT = 1e-10;
const PYTHON = process.env.BORESIGHT_PYTHON ?? '/usr/bin/python3';
/** Debian's release reads as it is, but its arithmetic uses a name that NumPy has since dropped. */
const SCRIPT = `
import json, sys, numpy
import skrf
def pairs(values):
    return [{'re': value.real, 'im': value.imag} for value in numpy.asarray(values, complex).flatten()]
def read(path):
    try:
        return skrf.Network(path)
    except Exception:
        return None
def values(network):
    own = {'f': pairs(network.f / 1e9), 's': pairs(network.s), 'z0': pairs(network.z0), 'z': pairs(network.z)}
    network.renormalize(75)
    return {**own, 's75': pairs(network.s)}
networks = [read(path) for path in sys.argv[1:]]
numpy.complex = complex
print(json.dumps([None if network is None else values(network) for network in networks]).replace('NaN', 'null'))
`;

/** Null for a file that it cannot read. */
function readByPeer(paths) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-c', SCRIPT, ...paths], { encoding: 'utf8', maxBuffer: 1e8 });
  if (status !== 0) throw new Error(`This suite needs scikit-rf in ${PYTHON}. ${stderr}`);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

/** Of gigahertz, S and ohms. */
function gapFrom(networks, { f, s, z0 }) {
  return largestGap(
    [
      networks.map(({ frequency }) => complex(frequency / 1e9)),
      networks.map((each) => each.s),
      networks.map((each) => each.references),
    ],
    [f, s, z0],
  );
}

/** The numbers of a file of S in gigahertz, with all but comments and keywords taken as they stand. */
function readPlainly(path) {
  const text = readFileSync(path, 'latin1').replace(/!.*/g, '');
  const numbers = (part) => part.trim().split(/\s+/).map(Number);
  const listed = /\[Reference\]([^[]*)/.exec(text)?.[1];
  const [frequency, ...values] = numbers(
    text
      .split(/\[Network Data\]|^#.*/m)
      .at(-1)
      .replace('[End]', ''),
  );
  const entries = values.flatMap((first, i) => {
    const angle = (values[i + 1] * Math.PI) / 180;
    if (i % 2 === 1) return [];
    return /^#.* RI/m.test(text)
      ? complex(first, values[i + 1])
      : complex(first * Math.cos(angle), first * Math.sin(angle));
  });
  const ohms = listed ? numbers(listed) : Array(Math.sqrt(entries.length)).fill(50);
  const s = entries.length === 4 ? [0, 2, 1, 3].map((i) => entries[i]) : entries;
  return { f: [complex(frequency)], s, z0: ohms.map((value) => complex(value)) };
}

export function* theirTouchstones(data) {
  const folder = join(data, 'reference', 'touchstone');
  const names = readdirSync(folder).filter((name) => /\.(s\d+p|ts\.txt)$/i.test(name));
  const peers = readByPeer(names.map((name) => join(folder, name)));
  for (const [i, name] of names.entries()) {
    const path = join(folder, name);
    const networks = readTouchstone(path);
    const rows = readMeasurement(path).columns[0].values.length;
    const detail = `; ${networks[0].s.length} ports, ${rows} frequencies`;
    const against = peers[i] ? 'scikit-rf' : 'its own numbers';
    yield atMost(`${name} against ${against}`, gapFrom(networks, peers[i] ?? readPlainly(path)), LIMIT, '', detail);
  }
}

const modeAt = (hertz, port) => ({ gamma: complex(0.2, hertz / 1e7), ohms: complex(300 + port + hertz / 1e8, -1) });
const REFERENCES = {
  equal: () => complex(75),
  unequal: (port) => complex(100 / (port + 1)),
  complex: (port) => complex(12 + port, -150),
  modal: (port, hertz) => modeAt(hertz, port).ohms,
};

function sweepOf(kind, ports) {
  return [1e9, 2.5e9, 3e9].map((hertz) => {
    const references = Array.from({ length: ports }, (_, port) => REFERENCES[kind](port, hertz));
    const lines = references.map((_, port) => (kind === 'modal' ? modeAt(hertz, port) : undefined));
    return {
      ...scrambled(hertz, references, lines),
      names: references.map(() => 'Büro ! Gamma\n= exported from HFSS'),
    };
  });
}

export function* ourTouchstones() {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-touchstone-'));
  try {
    const files = Object.keys(REFERENCES).flatMap((kind) =>
      [1, 2, 3, 5].flatMap((ports) => {
        const [networks, run] = [sweepOf(kind, ports), join(folder, `${kind}-${ports}`)];
        writeNetworks(run, networks.toReversed());
        writeFileSync(join(run, 'network.ts'), touchstoneText(networks, [], 2));
        // Debian's release stops at [Two-Port Data Order], which version 2 demands.
        return [`network.s${ports}p`, ...(ports === 2 ? [] : ['network.ts'])].map((name) => ({
          kind,
          networks,
          path: join(run, name),
        }));
      }),
    );
    const peers = readByPeer(files.map(({ path }) => path));
    const worst = (kinds, gap) =>
      Math.max(
        ...files.map(({ kind, networks }, i) =>
          !kinds.includes(kind) ? 0 : peers[i] ? gap(networks, peers[i]) : Infinity,
        ),
      );
    for (const kind of Object.keys(REFERENCES))
      yield atMost(
        `scikit-rf reads ours of 1, 2, 3 and 5 ports, with ${kind} references`,
        worst([kind], gapFrom),
        LIMIT,
      );
    const lumped = ['equal', 'unequal', 'complex'];
    const zGap = (networks, { z }) => largestGap(networks.map(impedanceMatrix), z);
    const sGap = (networks, { s75 }) =>
      largestGap(
        networks.map((network) => renormalised(network, 75).s),
        s75,
      );
    yield atMost("Z against scikit-rf's", worst(lumped, zGap), 1e-8, ' Ω');
    yield atMost("S for 75 Ω against scikit-rf's", worst(lumped, sGap), LIMIT);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
