export const EXIT = { badInput: 2, workerDied: 3, interrupted: 130 };
