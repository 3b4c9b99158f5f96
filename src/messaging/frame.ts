export type FrameHeaders = Readonly<Record<string, string>>;

export interface OutgoingFrame {
  readonly destination: string;
  readonly headers: FrameHeaders;
  /** Bytes are sent with a `content-length`, text without one. */
  readonly body: string | Uint8Array;
  /** See `read-only.ts`. */
  readonly isVouchedFor?: boolean;
}

export interface IncomingFrame {
  /** Has no prototype, so any name is safe to look up. */
  readonly headers: FrameHeaders;
  readonly body: Uint8Array;
}
