import { followAnchor } from '../../renderers/ui/place-popup.js';
import { controlsIn } from './control-wiring.js';

/** Lifts an editor that is taller than a grid's cell out of it, into a popover where nothing clips it. */
export function floatIfTall(field: HTMLElement, cell: HTMLElement): void {
  if (!field.isConnected || !field.querySelector('.tall') || field.matches(':popover-open')) return;
  field.popover = 'manual';
  field.classList.add('popup');
  field.showPopover();
  followAnchor(field, cell);
  // Tab and Enter serve the controls in here first; the grid gets Tab from the last of them.
  field.onkeydown = (event) => {
    const controls = controlsIn(field);
    const staysInside = event.key === 'Tab' && event.target !== controls.at(event.shiftKey ? 0 : -1);
    if (staysInside || (event.key === 'Enter' && event.target instanceof HTMLButtonElement)) event.stopPropagation();
  };
}
