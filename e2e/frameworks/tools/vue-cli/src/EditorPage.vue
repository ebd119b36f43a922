<script setup>
import { ref } from "vue";
import { preview } from "./preview.js";

const { notebook } = defineProps(["notebook"]);
const text = ref("");
const html = ref("");
const showPreview = async () => (html.value = await preview(notebook.notes));
</script>

<template>
  <input v-model="text" aria-label="Note" />
  <button @click="notebook.add(text)">Add</button>
  <button @click="showPreview">Preview</button>
  <button @click="notebook.publish()">Publish</button>
  <ul>
    <li v-for="note in notebook.notes" :key="note.id">{{ note.text }}</li>
  </ul>
  <output v-if="html" id="preview">{{ html }}</output>
</template>
