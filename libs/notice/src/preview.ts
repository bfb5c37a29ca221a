import { standingOf } from './standing';
import type { View } from './types';
import { createUi } from './ui/ui';

/** Draws the notice in another document, for a visitor who has made no choice. It stores and sends nothing. */
export function previewNotice(document: Document, view: View, layer: 'notice' | 'preferences'): () => void {
  const ui = createUi(document, view, {
    standing: () => standingOf(view, {}),
    choose: () => ui.hide('preferences'),
    emit: () => undefined,
    isSynced: () => false,
    hasGpc: false,
    isPreview: true,
  });
  ui.show(layer);
  return () => ui.remove();
}
