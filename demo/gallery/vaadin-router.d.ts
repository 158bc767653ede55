// The part of @vaadin/router that the gallery uses. Its own declarations change `Array.isArray` for the whole program.
export interface RouterLocation {
  readonly pathname: string;
}

export type PreventResult = Readonly<{ cancel: true }>;

export interface PreventCommands {
  prevent(): PreventResult;
}

export class Router {
  constructor(outlet: Element | null);
  setRoutes(routes: readonly { path: string; component: string }[]): Promise<unknown>;
}
