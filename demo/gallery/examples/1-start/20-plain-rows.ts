/*
 * An array of rows
 * No service is needed: `rows` alone makes a grid, with its types inferred. Your array is never changed; edits come
 * back in `gw-rows-change`.
 * @standalone
 */
import { html, type RenderResult } from 'gridwright';

const planets = [
  { name: 'Mercury', diameterKm: 4879, dayInHours: 4222.6, rings: false },
  { name: 'Venus', diameterKm: 12104, dayInHours: 2802, rings: false },
  { name: 'Earth', diameterKm: 12756, dayInHours: 24, rings: false },
  { name: 'Mars', diameterKm: 6792, dayInHours: 24.7, rings: false },
  { name: 'Jupiter', diameterKm: 142984, dayInHours: 9.9, rings: true },
  { name: 'Saturn', diameterKm: 120536, dayInHours: 10.7, rings: true },
  { name: 'Uranus', diameterKm: 51118, dayInHours: 17.2, rings: true },
  { name: 'Neptune', diameterKm: 49528, dayInHours: 16.1, rings: true },
];

export default (): RenderResult => html`<gw-grid label="Planets" editing="cell" .rows=${planets}></gw-grid>`;
