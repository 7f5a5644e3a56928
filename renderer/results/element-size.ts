// The size of an element of the page, in whole pixels. It is zero until the element is laid out.
import { onBeforeUnmount, onMounted, shallowRef, type Ref } from 'vue';

export type ElementRef = Readonly<Ref<HTMLElement | null>>;
export type SizeRef = Readonly<Ref<{ width: number; height: number }>>;

export function useElementSize(element: ElementRef): SizeRef {
  const size = shallowRef({ width: 0, height: 0 });
  const observer = new ResizeObserver(([{ contentRect }]) => {
    size.value = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
  });
  onMounted(() => element.value && observer.observe(element.value));
  onBeforeUnmount(() => observer.disconnect());
  return size;
}
