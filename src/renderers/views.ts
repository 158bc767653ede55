// Registers the built-in `view` renderers. The grid loads this only for columns that are more than plain text.
export {};
