// The coordinate axes, as the view names and colours them.

export const AXIS_NAMES = ['x', 'y', 'z'];
export const AXIS_COLOURS = ['#d9534a', '#2f9e62', '#3d84d6'];
export const AXIS_OPTIONS = ([0, 1, 2] as const).map((axis) => [axis, AXIS_NAMES[axis]] as const);
