// What the modes of the wave ports say about a case before it is solved.
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import type { CrossSection } from '../../maxwell/ports/cross-section.ts';
import { followsDirection } from '../../maxwell/ports/mode-alignment.ts';
import { crossSectionOf, portModes, portSpectrum } from '../../maxwell/ports/modes.ts';

const MOST_SECANTS = 8;

/** Gives the warnings, and throws if a port cannot be driven. */
export function checkWavePorts(discretisation: Discretisation, lowest: number, highest: number): Finding[] {
  return discretisation.gates.flatMap((gate) => {
    const { port, count } = gate;
    if (port.type !== 'wave') return [];
    const section = crossSectionOf(discretisation, gate);
    const blame = (cause: string): Finding => port.blame(cause, section.plane.centre);
    const above = (mode: number, near: number): string => formatFrequency(cutOff(section, mode, near), 4);
    const atTop = portSpectrum(section, highest);
    const { driven } = discretisation.model;
    if (atTop.length < port.modes)
      throw new InputError(blame('has too few elements to hold its modes. Refine its mesh, or raise the order.'));

    // A line has no cut-off, though at a low frequency the losses in its walls may outweigh its phase.
    const last = port.modes - 1;
    if (
      driven &&
      last >= section.lineCount &&
      (lowest < highest ? portSpectrum(section, lowest) : atTop)[last].re >= 0
    ) {
      const cause = `is below cut-off at ${formatFrequency(lowest, 4)}: its mode ${port.modes} propagates only above`;
      const cure = last > 0 ? 'or drive fewer modes' : 'or, if it is a line, see that its conductors do not touch';
      throw new InputError(blame(`${cause} ${above(last, lowest)}. Raise the frequency, widen the guide, ${cure}.`));
    }

    const warnings: Finding[] = [];
    const running = atTop.filter(({ re }, mode) => re < 0 || mode < section.lineCount).length;
    if (running > (driven ? port.modes : count)) {
      const when = port.modes < section.lineCount ? 'at every frequency' : `above ${above(port.modes, highest)}`;
      const fate =
        running > count
          ? `More modes propagate than the ${count} that it absorbs, and the rest are reflected.`
          : 'What leaves in it is absorbed, and counts as loss.';
      const cure = `Raise its modes to ${running}${running > count ? ' or more' : ''}, or make the port smaller.`;
      warnings.push(blame(`also carries mode ${port.modes + 1} ${when}, which is not a port. ${fate} ${cure}`));
    }
    if (port.direction && !followsDirection(section, portModes(discretisation, gate, highest)[0].shape))
      warnings.push(blame("has a direction that its first mode's field does not take. Turn it, or leave it out."));
    return warnings;
  });
}

/** Where Re γ² = 0, by secants in f², along which it is a straight line if the guide has one filling. */
function cutOff(section: CrossSection, mode: number, near: number): number {
  const pointAt = (square: number): number[] => [square, portSpectrum(section, Math.sqrt(square))[mode].re];
  let [before, last] = [pointAt(1.5 * near ** 2), pointAt(near ** 2)];
  for (let step = 0; step < MOST_SECANTS && Math.abs(last[0] / before[0] - 1) > 1e-4; step++) {
    const root = last[0] - (last[1] * (last[0] - before[0])) / (last[1] - before[1]);
    [before, last] = [last, pointAt(root > 0 && Number.isFinite(root) ? root : last[0] / 4)];
  }
  return Math.sqrt(last[0]);
}
