// The tables of a vibration study, beside that of its modes. This file runs in the browser too.

export const [DEFLECTION_TABLE, REACTIONS_TABLE] = ['deflection', 'reactions'];
