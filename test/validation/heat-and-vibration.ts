// Heat against closed forms and the power that a wave loses, and vibration against beams and plates.
import { atMost, figure } from '../suites.ts';
import { heatedDipole, heatedSphere, SPHERES } from '../thermal/absorbers.ts';
import { miss } from '../thermal/cases.ts';
import { advection, fin, rates, slabInTime } from '../thermal/closed-forms.ts';
import { clampedPlate, drawnCantilever, STEEL } from '../vibration/beams.ts';

const percent = (name, share, limit, detail = '') => atMost(name, 100 * share, limit, '%', detail);
const unknownsOf = ({ summary }) => `; ${summary.unknowns} unknowns`;

export async function* thermal() {
  const pin = await fin();
  yield percent('Fin, temperature', pin.temperature, 0.05);
  yield percent('Fin, heat', pin.power, 0.05);
  for (const steps of [25, 50, 100]) {
    const { temperature, power, balance } = await slabInTime(steps);
    const detail = `; heat ${figure(100 * power)}%, balance ${figure(balance)}`;
    yield percent(`Slab in ${steps} steps`, temperature, 0.02 * (100 / steps) ** 2, detail);
  }
  yield percent('Advection at a Péclet number of 10', (await advection(10, 8, 4)).temperature, 0.01);
  for (const order of [1, 2, 3, 4]) {
    const { temperature, flux, error } = await rates(order);
    yield {
      name: `Rates of the temperature and the flux at degree ${order}`,
      measured: `${temperature.toFixed(2)} and ${flux.toFixed(2)}, down to ${figure(error)}`,
      target: `≥ ${order + 0.85} and ${(order - 0.15).toFixed(2)}`,
      passed: temperature >= order + 0.85 && flux >= order - 0.15,
    };
  }
  for (const name of Object.keys(SPHERES)) {
    const results = await heatedSphere(name, { size: 0.09 });
    yield percent(
      `Heat of ${name}, against Mie`,
      miss(results.heat[0].leaving_w, results.exact),
      1,
      unknownsOf(results),
    );
  }
  const dipole = await heatedDipole(2);
  yield percent(
    'Heat of a dipole, against accepted less radiated power',
    miss(dipole.heat[0].leaving_w, dipole.exact),
    1,
  );
}

export async function* vibration() {
  const beam = await drawnCantilever();
  for (const [i, error] of beam.frequencies.entries())
    yield percent(
      `Cantilever, mode ${i + 1}`,
      error,
      1,
      `; ${beam.modes[i].frequency_hz.toFixed(2)} Hz${unknownsOf(beam)}`,
    );
  yield percent('Its tip, against a beam, whose clamp lets it contract', beam.tip, 2);
  yield percent(
    "The same without Poisson's effect",
    (await drawnCantilever({ steel: { ...STEEL, poissonRatio: 0 }, count: 0 })).tip,
    0.1,
  );
  const plate = await clampedPlate();
  yield percent('Thin plate, three frequencies', Math.max(...plate.frequencies), 1, unknownsOf(plate));
  yield percent('Thin plate, deflection', plate.deflection, 1);
}
