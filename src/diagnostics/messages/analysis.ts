import type { Message } from '../diagnostic.ts';

export const fileNotFound = (name: string): Message => ({ text: `Cannot find the file ${name}` });

export const unreadableFile = (path: string, reason: string): Message => ({ text: `Cannot read ${path}: ${reason}` });

export const usesItself = (path: string): Message => ({ text: `The file ${path} uses itself` });

export const unknownDirective = (name: string): Message => ({ text: `camlet has no directive #${name}` });

export const badArgument = (name: string): Message => ({ text: `The directive #${name} cannot take this argument` });
