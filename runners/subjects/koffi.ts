import type koffi from 'koffi';
import { messageOf } from '../../spec/errors.js';

export type Koffi = typeof koffi;

export async function loadKoffi(): Promise<Koffi> {
  try {
    return (await import('koffi')).default;
  } catch (error) {
    const reason = messageOf(error).split('\n')[0];
    throw new Error(`shared libraries need the optional package koffi: run npm install koffi (${reason})`, {
      cause: error,
    });
  }
}
