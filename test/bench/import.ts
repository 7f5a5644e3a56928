// A million tetrahedra go through the window, while a timer in the page notes how long it is kept waiting.
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchApp } from '../e2e/app.ts';
import { controlsOf } from '../e2e/controls.ts';

const CELLS = 56;
const LONGEST_GAP = 0.5;

/** An ASCII Gmsh 4.1 mesh of a cube of n³ cells, each cut into the six tetrahedra round its diagonal. */
function writeCube(path, n) {
  const side = n + 1;
  const [nodes, elements] = [side ** 3, 6 * n ** 3];
  const place = (index, count) => [index % count, Math.floor(index / count) % count, Math.floor(index / count ** 2)];
  const append = (count, line) =>
    appendFileSync(path, Array.from({ length: count }, (_, i) => `${line(i)}\n`).join(''));
  writeFileSync(path, '$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n3 1 "cube"\n$EndPhysicalNames\n');
  appendFileSync(path, `$Entities\n0 0 0 1\n1 0 0 0 ${n} ${n} ${n} 1 1 0\n$EndEntities\n`);
  appendFileSync(path, `$Nodes\n1 ${nodes} 1 ${nodes}\n3 1 0 ${nodes}\n`);
  append(nodes, (i) => i + 1);
  append(nodes, (i) => place(i, side).join(' '));
  appendFileSync(path, `$EndNodes\n$Elements\n1 ${elements} 1 ${elements}\n3 1 4 ${elements}\n`);
  const [x, y, z] = [1, side, side ** 2];
  const ring = [x, x + y, y, y + z, z, z + x];
  append(elements, (element) => {
    const [i, j, k] = place(Math.floor(element / 6), n);
    const corner = 1 + i * x + j * y + k * z;
    const steps = [0, ring[element % 6], ring[(element + 1) % 6], x + y + z];
    return [element + 1, ...steps.map((step) => corner + step)].join(' ');
  });
  appendFileSync(path, '$EndElements\n');
  return elements;
}

/** Runs in the page. */
function watchPage() {
  const seen = (globalThis.seen = { gap: 0, progress: new Set() });
  let last = performance.now();
  setInterval(() => {
    seen.gap = Math.max(seen.gap, (performance.now() - last) / 1000);
    last = performance.now();
    const bar = document.querySelector('[role=dialog] [role=progressbar]');
    if (bar) seen.progress.add(bar.getAttribute('aria-valuenow'));
  }, 10);
}

export async function* benchImport() {
  const app = await launchApp();
  const { page } = app;
  const { labelled, byRole, type, pointInView } = controlsOf(page);
  page.setDefaultTimeout(600_000);

  async function timed(name, action) {
    await page.evaluate('seen.gap = 0');
    const start = performance.now();
    await action();
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20)))');
    const [seconds, gap] = [(performance.now() - start) / 1000, await page.evaluate('seen.gap')];
    const measured = `${seconds.toFixed(1)} s, longest gap between timer ticks ${gap.toFixed(2)} s`;
    return { name, measured, target: `gap < ${LONGEST_GAP} s`, passed: gap < LONGEST_GAP };
  }
  const checked = () =>
    labelled('Status')
      .getByText(/error|Ready/)
      .waitFor();

  try {
    const path = join(app.home, 'cube.msh');
    const count = writeCube(path, CELLS);
    await byRole('button', 'Import a mesh').click();
    await page.evaluate(watchPage);
    yield await timed(`Import and show ${count} tetrahedra, ${Math.round(statSync(path).size / 1e6)} MB`, async () => {
      await type('File name', path);
      await labelled('Legend').getByText('Unassigned').waitFor();
    });
    const steps = await page.evaluate('seen.progress.size');
    yield { name: 'Progress of the import', measured: `${steps} values shown`, target: '≥ 3', passed: steps >= 3 };
    yield await timed('Assign a material in the view, and check the case', async () => {
      await page.mouse.click(...(await pointInView()), { button: 'right' });
      await byRole('menuitem', 'New material').click();
      await labelled('Status').getByText('Checking').waitFor();
      await checked();
    });
    yield await timed('Show the quality, cut open and orbit', async () => {
      await byRole('tab', 'Mesh').click();
      await labelled('3D view').press('c');
      await page.waitForTimeout(5000);
      for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowLeft');
    });
    yield {
      name: 'Console errors',
      measured: app.errors.join('\n') || 'none',
      target: 'none',
      passed: !app.errors.length,
    };
  } finally {
    await app.close();
  }
}
