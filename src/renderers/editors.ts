// Registers the built-in `edit` renderers.
export {};
