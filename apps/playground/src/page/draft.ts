// The last edit, kept in the browser. One that refuses storage, or has no room, only forgets the text when the page closes.

const KEY = "wgfem.draft";

export function loadDraft(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function saveDraft(text: string): void {
  try {
    localStorage.setItem(KEY, text);
  } catch {
    // The editor still has it.
  }
}
