// Which theme is on. The CSS variables have changed by the time that any watcher of `dark` runs.
import { defineStore } from 'pinia';
import { computed, ref, watchSyncEffect } from 'vue';
import { usePreferences } from './preferences.ts';

export const useTheme = defineStore('theme', () => {
  const preferences = usePreferences();
  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(query.matches);
  query.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

  const dark = computed(() => {
    const { theme } = preferences.values;
    return theme === 'system' ? systemIsDark.value : theme === 'dark';
  });
  watchSyncEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'));
  return { dark };
});
