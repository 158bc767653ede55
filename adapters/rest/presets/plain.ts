import type { PresetFactory } from '../preset.js';

/** A list that takes no parameters: it is read whole and queried in memory. */
export const createPreset: PresetFactory = () => ({ capabilities: {}, updateMethod: 'PUT' });
