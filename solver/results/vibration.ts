// The tables of a vibration study. This file runs in the browser too.

export const [SHAPES_TABLE, DEFLECTION_TABLE, REACTIONS_TABLE] = ['modes', 'deflection', 'reactions'];
