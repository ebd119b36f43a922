import { Notebook } from "../src/notes.js";

export const notebook = new Notebook();
