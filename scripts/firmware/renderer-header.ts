// Writes the C side of what the host, the patch compiler and the renderer firmware share.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as abi from '../../src/patch/abi';
import { BUILT_INS } from '../../src/patch/built-ins';
import { MESSAGES, PANEL_ACTIONS, SHARED, STRUCTS } from '../../src/station/player/layout';
import type { Field, Struct } from '../../src/station/player/struct';
import { ROOT } from '../build/source-hash';

export const RENDERER_HEADER: string = join(ROOT, 'firmware/renderer/shared.h');

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);
const constantName = (prefix: string, name: string): string =>
  `${prefix}_${snakeCase(name)}`.toUpperCase();

function define([name, value]: [string, number]): string {
  return `#define ${name} ${value >= 2 ** 24 ? `0x${value.toString(16)}u` : value}`;
}

function enumeration(tag: string, prefix: string, names: readonly string[]): string {
  return `enum ${tag} {\n${names.map((name) => `  ${constantName(prefix, name)},\n`).join('')}};`;
}

function member([name, { type, count, note }]: [string, Field]): string {
  const typeName = typeof type === 'string' ? type : `struct ${type.name}`;
  const declaration = `${typeName} ${snakeCase(name)}${count ? `[${count}]` : ''};`;
  return `  ${declaration.replace('* ', '*')}${note ? ` /* ${note} */` : ''}\n`;
}

function structure({ name, fields }: Struct): string {
  return `struct ${name} {\n${Object.entries(fields).map(member).join('')}};`;
}

function record(name: string, fields: readonly string[]): Struct {
  return { name, fields: Object.fromEntries(fields.map((field) => [field, { type: 'int32_t' }])) };
}

export function rendererHeader(): string {
  const { CUSTOM_WAVES, CUSTOM_SHAPES, MAX_INSTANCES, MAX_POINTS, MESH_SLACK_BYTES } = abi;
  const limits = { CUSTOM_WAVES, CUSTOM_SHAPES, MAX_INSTANCES, MAX_POINTS, MESH_SLACK_BYTES };
  const slots = { BUILT_IN_SLOTS: BUILT_INS.length, SLOT_OVERRUN: abi.OVERRUN_SLOT };
  const constants = Object.entries<number>({ ...SHARED, ...limits, ...slots });
  const entries = Object.entries(abi.ENTRY);
  const slotNames = BUILT_INS.map(({ id }) => id);
  const sections = [
    '/* Generated from src/station/player/layout.ts and src/patch by `npm run firmware`. */\n' +
      '#pragma once\n#include <stdint.h>',
    constants.map(define).join('\n'),
    entries.map(([name, entry]) => define([constantName('entry', name), entry])).join('\n'),
    enumeration('message', 'message', MESSAGES),
    enumeration('panel_action', 'panel', PANEL_ACTIONS),
    enumeration('midi_action', 'midi', abi.MIDI_ACTIONS),
    enumeration('slot', 'slot', slotNames),
    ...STRUCTS.map(structure),
    structure(record('shape_record', abi.SHAPE_RECORD)),
    structure(record('wave_record', abi.WAVE_RECORD)),
    structure(record('point_record', abi.POINT_RECORD)),
  ];
  return `${sections.join('\n\n')}\n`;
}

export function writeRendererHeader(): void {
  writeFileSync(RENDERER_HEADER, rendererHeader());
}
