export type { PlayerEvent } from './events';
export { encodePng, fromRgba, toRgba } from './picture';
export type { PatchImage, Picture, RgbaPicture } from './picture';
export { Player, type PlayerOptions, type PlayerState } from './player';
export { type PlayablePatch, readPatch, toPlayable } from './read-patch';
export type { Fault } from './receiver';
export type { Frame, FrameReport, PanelInput } from './report';
export * from './settings';
