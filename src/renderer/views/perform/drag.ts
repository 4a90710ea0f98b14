/** Drag-and-drop types: a patch out of the library, and the index of a set-list entry. */
export const PATCH_DRAG = 'application/x-mistdeck-patch';
export const ENTRY_DRAG = 'application/x-mistdeck-entry';
