<script setup>
import { drawLengths } from "./chart.js";

defineProps(["notebook"]);
</script>

<template>
  <output id="chart">{{ drawLengths(notebook.notes) }}</output>
</template>
