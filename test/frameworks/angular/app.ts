import {
  ApplicationRef,
  Component,
  createComponent,
  CUSTOM_ELEMENTS_SCHEMA,
  DestroyRef,
  inject,
  input,
  signal,
} from '@angular/core';
import 'gridwright';
import type { RenderContext } from 'gridwright';
import { mountRenderer } from 'gridwright/mount';
import { countBadge, customerStore, products, summary, type Product } from '../shop.js';

@Component({
  selector: 'app-badge',
  template: `<button (click)="marked.set(true)">{{ context().value }} left{{ marked() ? ' ✓' : '' }}</button>`,
})
export class Badge {
  readonly context = input.required<RenderContext>();
  readonly marked = signal(false);

  constructor() {
    inject(DestroyRef).onDestroy(countBadge());
  }
}

@Component({
  selector: '#app',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <button (click)="rows.set(products('Coffee'))">Replace</button>
    <button (click)="shown.set(false)">Remove</button>
    <output id="summary">{{ summary(rows()) }}</output>
    <output id="saved">{{ saved() }}</output>
    @if (shown()) {
      <gw-grid id="products" [rows]="rows()" editing="cell" selection="range" (gw-rows-change)="replace($event.detail.rows)">
        <gw-column path="name" />
        <gw-column path="stock" [render]="badge" width="160" />
      </gw-grid>
    }
    <gw-source [store]="store">
      <gw-grid id="customers" entity="Customers" />
      <gw-form entity="Customers" [key]="2" (gw-saved)="saved.set('Saved ' + $event.detail.record.get('company'))" />
    </gw-source>
  `,
})
export class App {
  readonly #application = inject(ApplicationRef);
  readonly products = products;
  readonly summary = summary;
  readonly store = customerStore();
  readonly rows = signal(products('Tea'));
  readonly shown = signal(true);
  readonly saved = signal('');

  readonly badge = mountRenderer((hostElement, first) => {
    const component = createComponent(Badge, { hostElement, environmentInjector: this.#application.injector });
    const update = (context: RenderContext) => {
      component.setInput('context', context);
      component.changeDetectorRef.detectChanges();
    };
    this.#application.attachView(component.hostView);
    update(first);
    return { update, unmount: () => component.destroy() };
  });

  replace(rows: object[]) {
    this.rows.set(rows as Product[]);
  }
}
