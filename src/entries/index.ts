import './source.js';
import './grid.js';
import './form.js';
import './collection.js';
import './app.js';
import './login.js';

export * from './api.js';
export * from './elements.js';
