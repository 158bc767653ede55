export { mountRenderer, type Mount, type Mounted } from '../renderers/mount/mount-renderer.js';
