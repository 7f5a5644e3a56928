<script setup lang="ts">
// Opens a file that is dropped anywhere on the window, unless a part of the window has taken it.
import { ref } from 'vue';
import { attempt, notify } from '../model/feedback.ts';
import { bridge } from '../model/host.ts';
import { useSession } from '../model/session.ts';
import { useCommands } from './commands.ts';

const [session, commands] = [useSession(), useCommands()];
const hovering = ref(false);

addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  hovering.value = !event.defaultPrevented && !commands.isBlocked();
  event.preventDefault();
});
addEventListener('dragleave', ({ relatedTarget }) => (hovering.value &&= relatedTarget !== null));
addEventListener('drop', (event) => {
  hovering.value = false;
  const file = event.dataTransfer?.files.item(0);
  if (!file || event.defaultPrevented) return;
  event.preventDefault();
  if (commands.isBlocked()) return;
  if (!bridge && [...(event.dataTransfer?.items ?? [])].some((item) => item.webkitGetAsEntry()?.isDirectory))
    notify('A browser does not say where a dropped folder is. Open it with File, Open.', 'error');
  else void attempt(() => session.open(file));
});
</script>

<template>
  <div v-if="hovering" class="drop"><p>Drop a CAD file, a mesh or a project archive to open it</p></div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 8000;
  display: grid;
  inset: 0;
  place-items: center;
  border: 2px dashed var(--accent);
  background: var(--selected);
  pointer-events: none;
}
p {
  padding: 12px 20px;
  border-radius: 6px;
  background: var(--surface);
  font-size: 15px;
}
</style>
