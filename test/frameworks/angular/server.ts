import '@angular/compiler';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { App } from './app.js';

const page = await renderApplication(
  (context) => bootstrapApplication(App, { providers: [provideServerRendering()] }, context),
  {
    document: '<div id="app"></div>',
  },
);
console.log(/<div id="app"[^>]*>(.*)<\/div>/s.exec(page)![1]);
