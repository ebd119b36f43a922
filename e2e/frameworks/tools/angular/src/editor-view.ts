import { Component, inject, signal } from "@angular/core";
import { Notebook } from "./notes.js";
import { preview } from "./preview.js";

@Component({
  template: `
    <input #text aria-label="Note" />
    <button (click)="notebook.add(text.value)">Add</button>
    <button (click)="showPreview()">Preview</button>
    <button (click)="notebook.publish(null)">Publish</button>
    <ul>
      @for (note of notebook.notes; track note.id) {
        <li>{{ note.text }}</li>
      }
    </ul>
    @if (html()) {
      <output id="preview">{{ html() }}</output>
    }
  `,
})
export class EditorView {
  notebook = inject(Notebook);
  html = signal("");

  async showPreview() {
    this.html.set(await preview(this.notebook.notes));
  }
}
