/** Takes the place of the module through which the router would report its use. */
export function usageStatistics(): void {}
