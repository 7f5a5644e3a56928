// Where the keyboard is.

const TEXT_FIELDS = 'textarea, input:is(:not([type]), [type=text], [type=number], [type=search])';

function focusedField(): HTMLElement | undefined {
  const element = document.activeElement;
  return element instanceof HTMLElement && element.matches(TEXT_FIELDS) ? element : undefined;
}

/** Whether undo belongs to a text field. One that has handed over its text says so by `data-settled`. */
export function isTyping(): boolean {
  const field = focusedField();
  return field !== undefined && field.dataset.settled !== 'true';
}

/** Fields hand over their text when they are left, and a shortcut or a click on a canvas would not leave them. */
export function commitTyping(): void {
  const field = isTyping() ? focusedField() : undefined;
  field?.blur();
  field?.focus();
}

/** Goes to the next pane, or the one before. */
export function focusRegion(step: 1 | -1): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const index = regions.findIndex((region) => region.contains(document.activeElement));
  const next = regions.at((index + step) % regions.length);
  const control = next?.querySelector<HTMLElement>(
    ':is(button, input, select, [tabindex]):not([tabindex="-1"], :disabled)',
  );
  if (next && !control) next.tabIndex = -1;
  (control ?? next)?.focus();
}
