import { z } from 'zod';

export const pathSchema = z.string().min(1).max(4096);
export const variableNameSchema = z.string().regex(/^[A-Za-z_]\w{0,63}$/, 'not a variable name');
