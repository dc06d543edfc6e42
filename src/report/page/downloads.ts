// Part of the page's script, inlined as the text of `startDownloads`. Like `startPage`, it may use
// nothing outside itself but the browser's globals.

export type Save = (name: string, contents: Blob) => void;

/** Starts the buttons that hold their file's text, and returns the means to save any other. */
export function startDownloads(): Save {
  const LIFETIME_MS = 60_000;
  const save: Save = (name, contents) => {
    const href = URL.createObjectURL(contents);
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), LIFETIME_MS);
  };
  for (const button of document.querySelectorAll<HTMLElement>('button[data-file]')) {
    button.addEventListener('click', () => {
      const text = JSON.parse(button.nextElementSibling?.textContent ?? '') as string;
      save(button.dataset.file ?? '', new Blob([text], { type: 'text/csv' }));
    });
  }
  return save;
}
