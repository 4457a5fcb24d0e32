import { z } from 'zod';
import { COMMAND_IDS } from './commands';
import { appStateSchema } from './state';

/** Errors travel as values, since an exception keeps only its message between processes. */
export const replySchema = z.discriminatedUnion('ok', [
  z.object({ ok: z.literal(true), value: z.unknown().optional() }),
  z.object({ ok: z.literal(false), message: z.string() }),
]);

/** What a host sends unasked. */
export const noticeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('state'), state: appStateSchema }),
  /** An item of the native menu was chosen. */
  z.object({ type: z.literal('command'), command: z.enum(COMMAND_IDS) }),
  /** Something that the host began has failed, such as opening a file from the desktop. */
  z.object({ type: z.literal('error'), message: z.string() }),
]);

export type Reply = z.output<typeof replySchema>;
export type Notice = z.output<typeof noticeSchema>;

/** The page's whole view of its host. Electron's preload exposes one as `window.pillowfit`. */
export interface Bridge<DroppedFile = unknown> {
  /** Hands a message to `Service.handle`, and gives back its `Reply`. */
  request(message: unknown): Promise<unknown>;
  /** Calls the listener with each `Notice`, for as long as the page lives. */
  subscribe(listener: (notice: unknown) => void): void;
  /** Opens a file that was dropped on the window, and gives a `Reply`. The page has asked about unsaved work. */
  openDropped?(file: DroppedFile): Promise<unknown>;
}

/** The page needs no more than this. Vue and the components set style attributes. */
export const CONTENT_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');
