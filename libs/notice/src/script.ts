// The entry point of the script that the gateway serves.
import { emit, takeListeners } from './didomi-api';
import { loadView } from './load-view';
import { createNotice } from './notice';
import { guarded, page, parsed } from './page';

const { src, nonce } = document.currentScript as HTMLScriptElement;

// A tag manager and the page may both have the tag.
if (!page.assentNotice) {
  page.assentNotice = true;
  takeListeners();
  const address = new URL(src);
  const show = createNotice(address, nonce);
  // The tag is `async`, so the page may not have named its user yet.
  const canStart = document.body && page.didomiConfig ? Promise.resolve() : parsed;
  void loadView(
    address,
    (view) => void canStart.then(() => guarded(() => show(view))),
    (reason) => {
      console.warn(`Assent could not load the notice: ${reason}`);
      emit('api.error', { reason });
    },
  );
}
