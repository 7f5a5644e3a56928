// Which kind of view the Fields tab gives of the current run. Only that one fetches and computes anything.
import { computed, type ComputedRef } from 'vue';
import { isPlanar, isWaveStudy } from '../../solver/case/study-kinds.ts';
import { useResults } from '../model/results.ts';
import { useRecoveryContent, type RecoveryContent } from './body/recovery.ts';
import { useSensitivityContent, type SensitivityContent } from './body/sensitivity.ts';
import { useFieldContent, type FieldContent } from './field-content.ts';
import { useFieldData, type FieldData } from './field-data.ts';
import { useImageContent } from './image/content.ts';
import { useImageData, type ImageData } from './image/data.ts';
import { useSectionContent, type SectionContent } from './section/content.ts';
import { useViewSettings } from './settings.ts';
import { useSubject } from './subject.ts';
import { useVolumeContent } from './volume/content.ts';
import { useVolumeData, type VolumeData } from './volume/data.ts';

export type FieldKind = 'recovery' | 'sensitivity' | 'image' | 'section' | 'volume' | 'waves';

export interface FieldViews extends FieldContent {
  /** Undefined on another tab, and while there is no run. */
  kind: ComputedRef<FieldKind | undefined>;
  busy: ComputedRef<boolean>;
  failure: ComputedRef<string | undefined>;
  canClip: ComputedRef<boolean>;
  recovery: RecoveryContent;
  sensitivity: SensitivityContent;
  image: ImageData;
  section: SectionContent;
  volumes: VolumeData;
  waves: FieldData;
}

/** One that is drawn from a run's tables fetches nothing more. */
interface FieldView extends FieldContent {
  data?: ImageData | VolumeData | FieldData;
}

export function useFieldViews(isActive: () => boolean): FieldViews {
  const [results, store] = [useResults(), useViewSettings()];
  const recovery = useRecoveryContent(isActive);
  const { subject } = useSubject(isActive);

  const kind = computed((): FieldKind | undefined => {
    // A recovery is shown while it runs, before it has any results.
    if (recovery.isShown.value) return 'recovery';
    if (!isActive() || !results.current) return undefined;
    if (subject.value !== 'fields') return subject.value;
    const { type } = results.current.case.study;
    return isPlanar(type) ? 'section' : isWaveStudy(type) ? 'waves' : 'volume';
  });

  const image = useImageData(() => kind.value === 'image');
  const sensitivity = useSensitivityContent(() => kind.value === 'sensitivity');
  const section = useSectionContent(() => kind.value === 'section');
  const waves = useFieldData(() => kind.value === 'waves');
  const volumes = useVolumeData(() => kind.value === 'volume');
  const views: Record<FieldKind, FieldView> = {
    recovery,
    sensitivity,
    section,
    image: { ...useImageContent(image), data: image },
    waves: { ...useFieldContent(waves), data: waves },
    volume: { ...useVolumeContent(volumes), data: volumes },
  };
  const view = computed(() => kind.value && views[kind.value]);

  const canClip = computed(() => {
    if (kind.value !== 'volume' && kind.value !== 'waves') return kind.value !== 'section';
    return (volumes.volume.value ?? store.settings.fields).show !== 'slice';
  });

  return {
    kind,
    content: computed(() => view.value?.content.value),
    reading: computed(() => view.value?.reading.value),
    busy: computed(() => view.value?.data?.busy.value ?? false),
    failure: computed(() => view.value?.data?.failure.value),
    canClip,
    recovery,
    sensitivity,
    image,
    section,
    volumes,
    waves,
  };
}
